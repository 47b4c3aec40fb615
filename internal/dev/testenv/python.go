package testenv

import (
	"os/exec"
	"testing"
)

// Python returns one that can import a module. The system's often can where the PATH's cannot.
func Python(t testing.TB, module string) string {
	t.Helper()
	for _, python := range []string{"python3", "/usr/bin/python3", "python"} {
		if exec.Command(python, "-c", "import "+module).Run() == nil {
			return python
		}
	}
	Missing(t, "Python with "+module)
	return ""
}

// Numpy returns a Python that can import numpy.
func Numpy(t testing.TB) string {
	t.Helper()
	return Python(t, "numpy")
}
