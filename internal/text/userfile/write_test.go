package userfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func writing(text string, err error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, writeErr := io.WriteString(w, text)
		return errors.Join(writeErr, err)
	}
}

func TestAFailedWriteLeavesTheOldFileAndNothingElse(t *testing.T) {
	path, failure := testenv.WriteFile(t, "report", "old"), errors.New("half way")
	if err := errors.Join(Check(path), Write(path, writing("new", failure))); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 || testenv.ReadFile(t, path) != "old" {
		t.Errorf("left %v", entries)
	}
}

func TestALinkStaysALink(t *testing.T) {
	path := testenv.WriteFile(t, "report", "old")
	if err := os.Symlink(path, path+".link"); err != nil {
		t.Skip("skipped: needs symbolic links:", err)
	}
	if err := Write(path+".link", writing("new", nil)); err != nil || testenv.ReadFile(t, path) != "new" {
		t.Errorf("got %v", err)
	}
	if Check(path, path+".link") == nil || Protect([]string{path}, path+".link") == nil {
		t.Error("one file passed for two")
	}
}

func TestWriteNamesTheRemedyThatFits(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("skipped: needs /dev/full, and a working directory that can be removed")
	}
	g, gone := NewWithT(t), t.TempDir()
	write := func(w io.Writer) error { _, err := w.Write([]byte("x")); return err }
	g.Expect(Write("/dev/full", write)).To(MatchError(ContainSubstring("make room")))
	t.Chdir(gone)
	g.Expect(os.Remove(gone)).To(Succeed())
	g.Expect(Write("report.json", write)).To(MatchError(ContainSubstring("working directory is gone")))
}
