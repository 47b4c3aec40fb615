package starters_test

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func TestPythonIsStrictlyTyped(t *testing.T) {
	t.Parallel()
	succeed(t, "python", testenv.Tool(t, "mypy"), "--strict", "--cache-dir", t.TempDir(), ".")
}

// A returned is a Python expression that an operation's function returns, and part of the reply.
type returned struct{ op, expression, reply string }

// script returns a starting point whose functions return the values of the expressions in turn.
func script(t *testing.T, imports string, expressions ...string) string {
	_, edit := initialize(t, "python")
	NewWithT(t).Expect(os.WriteFile(edit, fmt.Appendf(nil, `from protocol import *
import sys%s
answers = iter([lambda: %s])
def __getattr__(op):
    return lambda *_: next(answers)()
serve(sys.modules[__name__])
`, imports, strings.Join(expressions, ", lambda: ")), 0o600)).To(Succeed())
	return edit
}

func expectReplies(t *testing.T, python, imports string, all []returned) {
	var expressions, requests []string
	for _, r := range all {
		expressions = append(expressions, r.expression)
		requests = append(requests, request(r.op, shape+`,"width":"20","ng":1,"hex":"00","kind":"average","max_octets":1`))
	}
	g, replies := NewWithT(t), converse(t, []string{python, script(t, imports, expressions...)}, strings.Join(requests, "\n"))
	g.Expect(replies).To(HaveLen(len(all)))
	for i, r := range all {
		g.Expect(fmt.Sprint(replies[i])).To(ContainSubstring(r.reply), r.expression)
	}
}

func TestPythonNamesWhatIsWrongWithAnAnswer(t *testing.T) {
	expectReplies(t, testenv.Tool(t, "python3"), "", []returned{
		{"sound", "None", "crash:sound() returned None; it must be bytes"},
		{"sound", "'0e32'", "crash:sound() returned the str '0e32'; it must be bytes (see bytes.fromhex)"},
		{"sound", "5", "crash:sound() returned the int 5; it must be bytes"},
		{"sound", "[1, -2]", "crash:sound() returned the int -2 as octets[1]; it must be 0 to 255"},
		{"sound", "sys.exit(3)", "crash:sound() raised SystemExit at adapter.py:3: 3"},
		{"sound", "(n for n in [1, 255])", "out:map[hex:01ff]"},
		{"tones", "[1, 2]", "crash:tones() returned the list [1, 2]; it must be a Tones(...)"},
		{"tones", "Tones(range(2))", "out:map[tones:[0 1]]"},
		{"size", "Size(None, 0, 7 / 2)", "crash:size() returned the float 3.5 as octets; it must be an integer"},
		{"size", "Size(None, 0, 8 / 2)", "out:map[mu_exclusive_bits:0 octets:4]"},
		{"decode", "{'snr': [1]}", "crash:decode() returned the dict {'snr': [1]}; it must be a Report(...)"},
		{"decode", "Report(phi=[1, 2])", "crash:decode() returned the int 1 as phi[0]; it must be a list"},
		{"compress", "[1, 2, 3]", "it must be a pair (phi, psi)"},
		{"decompress", "[[[1, 0]]]", "the list [1, 0] as v[0][0]; it must be a complex number"},
		{"control_decode", "Control(Config('vht', width=80))", "the int 80 as width; it must be a string"},
		{"segment", "[(0, True, b'')]", "it must be a Segment(...)"},
		{"snr_decode", "[float('inf')]", "the float inf as db[0]; it must be a real number"},
	})
}

func TestPythonTakesNumPyValues(t *testing.T) {
	expectReplies(t, testenv.Numpy(t), ", numpy as np", []returned{
		{"sound", "np.array([1, 255])", "out:map[hex:01ff]"},
		{"sound", "np.array([-1], np.int8)", "the int -1 as octets[0]; it must be 0 to 255"},
		{"decode_v", "[np.matrix([[1j], [2]], np.complex64)]", "out:map[v:[[[[0 1]] [[2 0]]]]]"},
		{"decode_v", "np.full((1, 2, 1), complex(0, np.nan))", "crash:decode_v() returned NaN as v[0][0][0]"},
		{"snr_decode", "np.array([0.5], np.longdouble)", "out:map[db:[0.5]]"},
		{"snr_decode", "np.array([1j])", "the complex 1j as db[0]; it must be a real number"},
		{"compress", "np.array([[1.0], [2.0]])", "out:map[phi:[1] psi:[2]]"},
		{"segment", "[Segment(np.uint8(0), np.True_, b'a')]", "first:true hex:61 remaining:0"},
		{"sound", "np.linalg.inv(np.zeros((2, 2)))", "crash:sound() raised LinAlgError at adapter.py:3: Singular matrix"},
	})
}

func TestPythonCleansUpWhenAskedToEnd(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("skipped: needs SIGTERM")
	}
	cmd := exec.Command(testenv.Tool(t, "python3"),
		script(t, ", atexit, os, time; atexit.register(print, 'cleaned up')", "(os.kill(os.getpid(), 15), time.sleep(60))"))
	cmd.Stdin = strings.NewReader(request("angle_order", shape))
	NewWithT(t).Expect(testenv.Finish(t, cmd)).To(And(HaveField("Stdout", "\n"), HaveField("Stderr", "cleaned up\n")))
}
