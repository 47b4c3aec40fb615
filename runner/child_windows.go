package runner

import (
	"os"
	"os/exec"
	"strconv"
	"syscall"
)

// isolate keeps a Ctrl-C at the console from looking like the adapter's crash.
func isolate(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

func killTree(p *os.Process) {
	// WithHandle fails once the process has been waited for, when its id may be another's.
	_ = p.WithHandle(func(uintptr) { _ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(p.Pid)).Run() })
	_ = p.Kill()
}
