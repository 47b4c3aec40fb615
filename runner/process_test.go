//go:build unix

package runner

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

// prelude gives the scripts below, which are adapters, their verbs.
const prelude = `#!/bin/sh
hello='{"id":0,"out":{"protocol":1,"name":"board","claims":{"vht":{}}}}'
greet() { read -r request; echo "$hello"; }
answer() { read -r request; echo '{"id":1,"out":{"right":true}}'; }
idle() { while :; do sleep 600 & wait; done; }
`

// patient is longer than any step takes on a loaded machine.
var patient = Options{Timeout: time.Minute}

func script(t *testing.T, name, text string) string { return testenv.Script(t, name, prelude+text) }

func started(ctx context.Context, t *testing.T, options Options, argv ...string) *Process {
	t.Helper()
	p, err := Start(ctx, argv, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(p.Close)
	return p
}

func ask(p *Process) (Reply, error) {
	p.Send("tones", []byte("{}"))
	return p.Receive()
}

func TestNoiseBeforeHelloIsPassedOver(t *testing.T) {
	for name, noise := range map[string]string{
		"a boot log":            `printf 'U-Boot 2024\r\n[ 0.1] {cpu0} up\r\n'`,
		"stray octets":          `printf '\000\377\376'`,
		"a prompt":              `printf 'login:\r# '`,
		"an earlier run":        `printf '3,4]}}\n{"id":1,"out":{"right":false}}\n{"id":2,"error":"no"}\n'`,
		"half an earlier reply": `printf '{"id":9,"out":{"hex":"0a'`,
		"an earlier greeting":   `echo "$hello"`,
		"a whole earlier run":   `printf '%s\n' '{"id":0,"out":{"protocol":1,"name":"old","claims":{}}}' '{"id":1,"out":{"right":false}}' 'done' | cat`,
		"a refusal of noise":    `printf '%s\n' '{"id":0,"error":"not JSON"}' "$hello" | cat`,
		"an echo":               `echo '{"id":0,"op":"hello","in":{"protocol":1}}'`,
		"a log in JSON":         `echo '{"level":"info"}'`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			g, p := NewWithT(t), started(t.Context(), t, patient, script(t, "board", noise+"; greet; answer"))
			g.Expect(p.Hello().Name).To(Equal("board"))
			g.Expect(ask(p)).To(Equal(Reply{Kind: Answered, Out: []byte(`{"right":true}`)}))
		})
	}
}

func TestRepliesThatComeAheadOfTheirRequestsAreKept(t *testing.T) {
	canned := testenv.WriteFile(t, "replies", `{"id":0,"out":{"protocol":1,"claims":{"vht":{}}}}`+"\n"+`{"id":1,"out":{}}`+"\n")
	NewWithT(t).Expect(ask(started(t.Context(), t, patient, "cat", canned))).To(Equal(Reply{Kind: Answered, Out: []byte(`{}`)}))
}

func TestWhyHelloWasNotAnswered(t *testing.T) {
	t.Parallel()
	for _, test := range []struct{ name, text, cause string }{
		{"silent", "idle", "flush"},
		{"booting", "echo 'kernel panic'; printf 'login:'; idle", "output ends: kernel panic\nlogin:"},
		{"chatty", "while :; do echo tick; sleep 0.01; done", "did not answer hello within 1s"},
		{"unfinished", `printf %s "$hello"; idle`, "no line break"},
		{"refusing", `echo '{"id":0,"error":"no device"}'; idle`, "no device"},
		{"echoing", "cat", "turn off the echo"},
		{"python", `echo "{'id': 0}"`, "double quotes"},
		{"counting", `echo '{"id":1,"out":{}}'`, "that of hello is 0"},
		{"dying", "echo usage; echo 'no device' >&2; exit 3", "(exit status 3), in place of answering hello; see docs/protocol.md (its standard output ends: usage) (its standard error ends: no device)"},
		{"sudo", "kill -TTIN 0", "ask a question at the terminal"},
		{"ssh", "kill -TTOU 0", "host key"},
		{"ssh", "idle", "host key"},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			// An attempt may run out of time before a loaded machine has started the script.
			program := script(t, test.name, test.text)
			NewWithT(t).Eventually(func() error {
				_, err := Start(t.Context(), []string{program}, Options{Timeout: time.Second})
				return err
			}, "20s").Should(MatchError(ContainSubstring(test.cause)))
		})
	}
}

func TestWhyAProgramDoesNotStart(t *testing.T) {
	for cause, path := range map[string]string{
		"is not executable; run chmod +x":        testenv.WriteFile(t, "adapter.py", "#!/bin/sh\n"),
		"name its interpreter: --impl 'python3 ": testenv.Script(t, "adapter.py", "import sys\n"),
		"carriage return":                        testenv.Script(t, "adapter", "#!/bin/sh\r\n"),
		"/no/python, does not exist":             testenv.Script(t, "adapter", "#!/no/python\n"),
		"not a program for this machine":         testenv.Script(t, "adapter", "\x7fELF\x01\x02\x01\x00"),
		"name a program that exists":             filepath.Join(t.TempDir(), "nothing"),
	} {
		NewWithT(t).Expect(Start(t.Context(), []string{path}, patient)).Error().To(MatchError(ContainSubstring(cause)))
	}
}

func TestAnEchoingLinkFailsNoCase(t *testing.T) {
	NewWithT(t).Expect(ask(started(t.Context(), t, patient, script(t, "board", "greet; cat")))).Error().To(MatchError(errEcho))
}

func TestAnAdapterGetsToCleanUp(t *testing.T) {
	t.Parallel()
	brief := Options{Timeout: 100 * time.Millisecond, StartTimeout: time.Minute}
	for name, end := range map[string]func(*WithT, *Process, context.CancelFunc){
		"after the run": func(*WithT, *Process, context.CancelFunc) {},
		"after Ctrl-C":  func(_ *WithT, _ *Process, cancel context.CancelFunc) { cancel() },
		"after a hang": func(g *WithT, p *Process, _ context.CancelFunc) {
			g.Expect(ask(p)).To(HaveField("Text", "the adapter hung: no reply within 100ms"))
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			// It prints as it cleans up, behind a wrapper that dies at once.
			g, board := NewWithT(t), script(t, "board", `trap 'sleep 0.1; echo bye; : > "$0.clean"; exit' TERM; greet; idle`)
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			p := started(ctx, t, brief, script(t, "wrapper", `"$1"; :`), board)
			end(g, p, cancel)
			p.Close()
			g.Expect(board + ".clean").To(BeAnExistingFile())
		})
	}
}

func TestACrashIsNoHangAndItsChildrenEndEvenIfTheyWillNot(t *testing.T) {
	t.Parallel()
	g, board := NewWithT(t), script(t, "board", `trap '' TERM; sleep 600 & echo $! > "$0.pid"; greet; read -r request; kill -SEGV $$`)
	g.Expect(ask(started(t.Context(), t, patient, board))).To(HaveField("Text", "the adapter ended (signal: segmentation fault)"))
	// A dead process has no command line, even before it is reaped.
	child := "/proc/" + strings.TrimSpace(testenv.ReadFile(t, board+".pid")) + "/cmdline"
	g.Eventually(func() []byte { line, _ := os.ReadFile(child); return line }, "10s").Should(BeEmpty())
}
