package runner

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/bfconform/bfconform/internal/text/term"
)

var interpreters = map[string]string{".py": "python3", ".sh": "sh", ".m": "octave", ".js": "node", ".ps1": "pwsh"}

// cannotStart looks at the file, because the system's words mislead: a script whose interpreter is
// missing is itself said not to exist.
func cannotStart(path string, err error) error {
	cause := fmt.Sprintf("%v; name a program that exists and may be run", err)
	if head, exists := headOf(path); exists {
		firstLine, _, _ := bytes.Cut(head, []byte("\n"))
		interpreter, isScript := strings.CutPrefix(string(firstLine), "#!")
		isBinary := bytes.ContainsRune(head, 0)
		nameIt := "name its interpreter in --impl"
		if usual := interpreters[strings.ToLower(filepath.Ext(path))]; usual != "" {
			nameIt = "name its interpreter: " + term.Command("--impl", usual+" "+term.Command(path))
		}
		unknown := errors.Is(err, errNotAProgram) || errors.Is(err, exec.ErrNotFound)
		switch missing := errors.Is(err, fs.ErrNotExist); {
		case errors.Is(err, fs.ErrPermission) && lacksRunBit(path):
			cause = fmt.Sprintf("%s is not executable; run %s", path, term.Command("chmod", "+x", path))
			if !isBinary {
				cause += ", or " + nameIt
			}
		case isBinary && (unknown || missing):
			cause = path + " is not a program for this machine; build it for this one, or run it on its own, as in --impl='ssh board ./adapter'"
		case missing && isScript && strings.HasSuffix(interpreter, "\r"):
			cause = "the #! line of " + path + " ends in a carriage return; save it with Unix line ends, or " + nameIt
		case missing && isScript:
			cause = fmt.Sprintf("the interpreter of %s, %s, does not exist; mend its #! line, or %s", path, strings.TrimSpace(interpreter), nameIt)
		case unknown && runtime.GOOS == "windows":
			cause = path + " is not a program that Windows can start; " + nameIt
		case unknown:
			cause = path + " is not a program and does not begin with #!; add such a line, or " + nameIt
		}
	}
	return errors.New("cannot start the adapter: " + cause)
}

// headOf reads nothing of a bare name, which was looked for on the PATH.
func headOf(path string) (head []byte, exists bool) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || filepath.Base(path) == path {
		return nil, false
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, false
	}
	defer f.Close()
	head, err = io.ReadAll(io.LimitReader(f, 256))
	return head, err == nil
}

func lacksRunBit(path string) bool {
	info, err := os.Stat(path)
	return err == nil && runtime.GOOS != "windows" && info.Mode()&0o111 == 0
}
