//go:build unix

package runner

import (
	"errors"
	"fmt"
	"os/exec"
	"syscall"
)

// errNotAProgram is what the system says of a file that it does not know how to run.
const errNotAProgram = syscall.ENOEXEC

// A tree is a process and all that it starts. Here it is a process group, which also keeps a
// Ctrl-C at the terminal from looking like the adapter's crash.
type tree struct{ leader int }

func startTree(cmd *exec.Cmd) (*tree, error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	t := &tree{cmd.Process.Pid}
	_ = cmd.Process.Release() // wait takes its place
	return t, nil
}

// wait returns how the leader ended. Unlike os.Process.Wait, it sees the system stop a group that
// uses the terminal from the background, as ssh and sudo do to ask a question.
func (t *tree) wait(wantsTerminal func()) string {
	for {
		var status syscall.WaitStatus
		switch _, err := syscall.Wait4(t.leader, &status, syscall.WUNTRACED, nil); {
		case errors.Is(err, syscall.EINTR):
		case err != nil:
			return err.Error()
		case status.Exited():
			return fmt.Sprint("exit status ", status.ExitStatus())
		case status.Signaled():
			return fmt.Sprint("signal: ", status.Signal())
		case status.StopSignal() == syscall.SIGTTIN, status.StopSignal() == syscall.SIGTTOU:
			wantsTerminal()
		}
	}
}

// askToEnd reports whether anyone was there to be asked.
func (t *tree) askToEnd() bool {
	err := syscall.Kill(-t.leader, syscall.SIGTERM)
	_ = syscall.Kill(-t.leader, syscall.SIGCONT) // a stopped process would not hear
	return err == nil
}

func (t *tree) kill() { _ = syscall.Kill(-t.leader, syscall.SIGKILL) }
