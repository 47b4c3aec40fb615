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
const strictC = "CFLAGS=-g -Wall -Wextra -Wshadow -pedantic -Werror -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"

func succeed(t testing.TB, dir, program string, args ...string) {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOPROXY=off", "GOWORK=off")
	if o := testenv.Finish(t, cmd); o.Status != 0 {
		t.Fatalf("%v exited with %d:\n%s%s", cmd.Args, o.Status, o.Stdout, o.Stderr)
	}
}

func makeC(t testing.TB, dir string) []string {
	t.Helper()
	if runtime.GOOS == "windows" {
		testenv.Missing(t, "a C compiler with sanitizers")
	}
	succeed(t, dir, testenv.Tool(t, "make"), "CC="+testenv.Tool(t, "gcc", "clang"), strictC)
	return []string{filepath.Join(dir, "adapter")}
}

// forEachLanguage builds each starting point, with the file that users edit taken from the folder
// `edited` unless that is "", and hands the command that runs it to a subtest.
func forEachLanguage(t *testing.T, edited string, test func(t *testing.T, command []string)) {
	for _, name := range scaffold.Names() {
		t.Run(name, func(t *testing.T) {
			g, dir := NewWithT(t), t.TempDir()
			language, err := scaffold.Lookup(name)
			g.Expect(err).NotTo(HaveOccurred())
			g.Expect(language.Write(dir)).To(ContainElement(language.Edit))
			file := filepath.Join(dir, language.Edit)
			if edited != "" {
				g.Expect(os.WriteFile(file, []byte(testenv.ReadFile(t, filepath.Join(edited, language.Edit))), 0o600)).To(Succeed())
			}
			switch name {
			case "c":
				test(t, makeC(t, dir))
			case "python":
				test(t, []string{testenv.Tool(t, "python3"), file})
			default:
				succeed(t, dir, "go", "build", "-o", "adapter.exe")
				test(t, []string{filepath.Join(dir, "adapter.exe")})
			}
		})
	}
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
	for line := range strings.Lines(o.Stdout) {
		var reply map[string]any
		if err := json.Unmarshal([]byte(line), &reply); err != nil {
			t.Fatalf("the reply %q: %v", line, err)
		}
		replies = append(replies, reply)
	}
	return replies
}
