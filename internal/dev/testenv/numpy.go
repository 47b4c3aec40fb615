package testenv

import (
	"os/exec"
	"testing"
)

// Numpy returns a Python that can import numpy. The system's often can where the PATH's cannot.
func Numpy(t testing.TB) string {
	t.Helper()
	for _, python := range []string{"python3", "/usr/bin/python3", "python"} {
		if exec.Command(python, "-c", "import numpy").Run() == nil {
			return python
		}
	}
	Missing(t, "Python with numpy")
	return ""
}
