package dev

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

const module = "github.com/bfconform/bfconform"

// usersModule makes a module that requires ours, and the libraries that `go mod tidy` would add.
func usersModule(t *testing.T) string {
	t.Helper()
	dir, ours := t.TempDir(), testenv.ReadFile(t, filepath.Join(testenv.Root(), "go.mod"))
	write(t, filepath.Join(dir, "go.mod"), strings.Replace(ours, "module "+module, "module example.com/acme", 1)+
		fmt.Sprintf("\nrequire %s v0.0.0\n\nreplace %[1]s => %q\n", module, testenv.Root()))
	write(t, filepath.Join(dir, "go.sum"), testenv.ReadFile(t, filepath.Join(testenv.Root(), "go.sum")))
	return dir
}

// goExamples returns the manual's adapter, its plain test and its Ginkgo suite.
func goExamples(t *testing.T) (adapter, plain, ginkgo string) {
	t.Helper()
	var files []string
	for _, b := range blocksOf(t, "adapters.md") {
		if b.language == "go" {
			files = append(files, b.text)
		}
	}
	NewWithT(t).Expect(files).To(HaveLen(3))
	return files[0], files[1], files[2]
}

func TestSuitesRunInAnotherModule(t *testing.T) {
	t.Parallel()
	right, plain, ginkgo := goExamples(t)
	dir := usersModule(t)
	write(t, filepath.Join(dir, "plain_test.go"), plain)
	write(t, filepath.Join(dir, "ginkgo_test.go"), ginkgo)

	for _, c := range []struct {
		name, adapter string
		status        int
		shows         string
	}{
		{"right", right, 0, "PASS"},
		{"unsigned SNR", strings.Replace(right, "int8(code)", "code", 1), 1, "vht/snr_decode/"},
	} {
		write(t, filepath.Join(dir, "adapter.go"), c.adapter)
		NewWithT(t).Expect(runIn(t, dir, nil, "go", "test", "-vet=off", "-ldflags=-s -w", "-c", "-o", "test.exe")).To(HaveField("Status", 0))
		for _, test := range []string{"TestConformance", "TestSuite"} {
			o := runIn(t, dir, nil, filepath.Join(dir, "test.exe"), "-test.v", "-test.run", test)
			NewWithT(t).Expect(o).To(And(HaveField("Status", c.status), HaveField("Stdout", And(ContainSubstring(test), ContainSubstring(c.shows)))),
				"%s with the %s adapter", test, c.name)
		}
	}
}

func TestRunnerBringsNoGinkgo(t *testing.T) {
	g, dir := NewWithT(t), usersModule(t)
	adapter, plain, _ := goExamples(t)
	write(t, filepath.Join(dir, "adapter.go"), adapter)
	g.Expect(runIn(t, dir, nil, "go", "list", "-deps").Stdout).To(And(ContainSubstring(module+"/runner\n"), Not(ContainSubstring("ginkgo"))))

	write(t, filepath.Join(dir, "plain_test.go"), plain)
	g.Expect(runIn(t, dir, nil, "go", "list", "-deps", "-test").Stdout).To(ContainSubstring("ginkgo"), "the list would show it")
}
