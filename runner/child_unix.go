//go:build unix

package runner

import (
	"os"
	"os/exec"
	"syscall"
)

// isolate gives the adapter a process group, so that killTree reaches all that it starts and a
// Ctrl-C at the terminal does not look like its crash.
func isolate(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

func killTree(p *os.Process) {
	_, _ = syscall.Kill(-p.Pid, syscall.SIGKILL), p.Kill() // it may have left its group, or be gone
}
