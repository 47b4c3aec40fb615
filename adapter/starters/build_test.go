package starters_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/run/scaffold"
)

func TestMain(m *testing.M) { testenv.Main(m) }

// strictC makes every warning an error, and every finding of the sanitizers a crash.
const strictC = "-std=c99 -g -Wall -Wextra -Wshadow -pedantic -Werror -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"

func succeed(t testing.TB, dir, program string, args ...string) {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOPROXY=off", "GOWORK=off")
	if o := testenv.Finish(t, cmd); o.Status != 0 {
		t.Fatalf("%v exited with %d:\n%s%s", cmd.Args, o.Status, o.Stdout, o.Stderr)
	}
}

func makeC(t testing.TB, dir, flags string) []string {
	t.Helper()
	if runtime.GOOS == "windows" {
		testenv.Missing(t, "a C compiler with sanitizers")
	}
	succeed(t, dir, testenv.Tool(t, "make"), "CC="+testenv.Tool(t, "gcc", "clang"), "CFLAGS="+flags)
	return []string{filepath.Join(dir, "adapter")}
}

// initialize writes a starting point, and returns its folder and the file that users edit.
func initialize(t *testing.T, name string) (dir, edit string) {
	t.Helper()
	g, dir := NewWithT(t), t.TempDir()
	language, err := scaffold.Lookup(name)
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(language.Write(dir)).To(ContainElement(language.Edit))
	return dir, filepath.Join(dir, language.Edit)
}

// buildMirror builds a starting point around testdata/mirror, and returns the command that runs it.
func buildMirror(t *testing.T, language string) []string {
	t.Helper()
	dir, edit := initialize(t, language)
	mirror := testenv.ReadFile(t, filepath.Join("testdata", "mirror", filepath.Base(edit)))
	NewWithT(t).Expect(os.WriteFile(edit, []byte(mirror), 0o600)).To(Succeed())
	switch language {
	case "c":
		return makeC(t, dir, strictC)
	case "python":
		return []string{testenv.Tool(t, "python3"), edit}
	}
	succeed(t, dir, "go", "build", "-ldflags=-s -w", "-o", "adapter.exe")
	return []string{filepath.Join(dir, "adapter.exe")}
}

// converse sends text to an adapter, which must survive it, and returns the replies.
func converse(t testing.TB, command []string, text string) []map[string]any {
	t.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdin = strings.NewReader(text)
	o := testenv.Finish(t, cmd)
	if o.Status != 0 {
		t.Fatalf("the adapter exited with %d:\n%s", o.Status, o.Stderr)
	}
	var replies []map[string]any
	for line := range strings.Lines(strings.TrimPrefix(o.Stdout, "\n")) {
		var reply map[string]any
		if err := json.Unmarshal([]byte(line), &reply); err != nil {
			t.Fatalf("the reply %q: %v", line, err)
		}
		replies = append(replies, reply)
	}
	return replies
}
