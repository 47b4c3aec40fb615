package runner

import (
	"errors"
	"os/exec"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// errNotAProgram is what the system says of a file that it does not know how to run.
const errNotAProgram = windows.ERROR_BAD_EXE_FORMAT

// A tree is a process and all that it starts. Here it is a Job Object, which still holds them when
// their parent has died, and ends them if we die.
type tree struct {
	cmd *exec.Cmd
	job windows.Handle
}

func startTree(cmd *exec.Cmd) (*tree, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	// A group of its own keeps a Ctrl-C at the console from looking like the adapter's crash. It is
	// suspended so that it starts nothing before it is in the job.
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP | windows.CREATE_SUSPENDED}
	t := &tree{cmd, job}
	if err = cmd.Start(); err == nil {
		if err = errors.Join(t.enrol(), resume(uint32(cmd.Process.Pid))); err != nil {
			_, _ = cmd.Process.Kill(), cmd.Wait()
		}
	}
	if err != nil {
		_ = windows.CloseHandle(job)
	}
	return t, err
}

func (t *tree) enrol() error {
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	// The second keeps a crash from waiting behind a dialog, where it would read as a hang.
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | windows.JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION
	_, limitErr := windows.SetInformationJobObject(t.job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	var assignErr error
	err := t.cmd.Process.WithHandle(func(process uintptr) { assignErr = windows.AssignProcessToJobObject(t.job, windows.Handle(process)) })
	return errors.Join(limitErr, assignErr, err)
}

// resume has to search for the one thread of a new process, whose handle os/exec does not keep.
func resume(pid uint32) error {
	threads, err := windows.CreateToolhelp32Snapshot(windows.TH32CS_SNAPTHREAD, 0)
	if err != nil {
		return err
	}
	defer func() { _ = windows.CloseHandle(threads) }()
	var entry windows.ThreadEntry32
	entry.Size = uint32(unsafe.Sizeof(entry))
	err = windows.Thread32First(threads, &entry)
	for err == nil && entry.OwnerProcessID != pid {
		err = windows.Thread32Next(threads, &entry)
	}
	if err != nil {
		return err
	}
	thread, err := windows.OpenThread(windows.THREAD_SUSPEND_RESUME, false, entry.ThreadID)
	if err != nil {
		return err
	}
	_, err = windows.ResumeThread(thread)
	return errors.Join(err, windows.CloseHandle(thread))
}

// wait returns how the leader ended. Windows does not tell who waits at the console.
func (t *tree) wait(func()) string {
	_ = t.cmd.Wait()
	return t.cmd.ProcessState.String()
}

// askToEnd sends Ctrl-Break, and reports whether the leader was there to be asked. Once it has been
// waited for, WithHandle fails: its id may then be another's.
func (t *tree) askToEnd() bool {
	return t.cmd.Process.WithHandle(func(uintptr) {
		// Without a console this fails, and the end of its input is all that the adapter hears.
		_ = windows.GenerateConsoleCtrlEvent(windows.CTRL_BREAK_EVENT, uint32(t.cmd.Process.Pid))
	}) == nil
}

func (t *tree) kill() {
	_, _ = windows.TerminateJobObject(t.job, 1), windows.CloseHandle(t.job)
}
