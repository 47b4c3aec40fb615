package userfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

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
