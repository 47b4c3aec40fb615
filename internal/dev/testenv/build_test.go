package testenv

import (
	"os"
	"path/filepath"
	"sync"
	"testing"

	. "github.com/onsi/gomega"
)

func TestABuildIsSharedAndNeverStale(t *testing.T) {
	g, dir := NewWithT(t), t.TempDir()
	root := filepath.Dir(WriteFile(t, "go.mod", "module example.com/says\n"))
	build := func() string {
		program := filepath.Join(t.TempDir(), "says.exe")
		if err := buildShared(root, ".", dir, program); err != nil {
			t.Error(err)
		}
		return program
	}
	says := func(word string) {
		g.Expect(os.WriteFile(filepath.Join(root, "main.go"), []byte(`package main; func main() { print("`+word+`") }`), 0o600)).To(Succeed())
	}

	says("old")
	var copies [3]string
	var builders sync.WaitGroup
	for i := range copies {
		builders.Go(func() { copies[i] = build() })
	}
	builders.Wait()

	// A mark after the program's end survives only if it is not linked again.
	shared := filepath.Join(dir, "..built")
	g.Expect(os.WriteFile(shared, []byte(ReadFile(t, shared)+"mark"), 0o700)).To(Succeed())
	g.Expect(ReadFile(t, build())).To(HaveSuffix("mark"))

	says("new")
	g.Expect(Run(t, build()).Stderr).To(Equal("new"))
	for _, program := range copies {
		g.Expect(Run(t, program).Stderr).To(Equal("old"))
	}
}
