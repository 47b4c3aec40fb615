package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

// wrapped returns tshark 4.4 behind a shell script, in which "$real" names it.
func wrapped(t *testing.T, script string) tshark {
	t.Helper()
	peer := tshark44(t)
	path := testenv.WriteFile(t, "tshark", fmt.Sprintf("#!%s\nreal='%s'\n%s\n", testenv.Tool(t, "sh"), peer.program, script))
	NewWithT(t).Expect(os.Chmod(path, 0o700)).To(Succeed())
	return tshark{path, peer.version}
}

func controlRequest(id int, hex string) string {
	return fmt.Sprintf(`{"id":%d,"op":"control_decode","in":{"phy":"vht","hex":%q}}`+"\n", id, hex)
}

func TestWaitingRequestsShareOneTshark(t *testing.T) {
	peer := wrapped(t, `echo started >>"$0.log"; exec "$real" "$@"`)
	lines := make(chan []byte, batchLines+1)
	for id := range cap(lines) {
		lines <- []byte(controlRequest(id, "508414"))
	}
	var output strings.Builder
	g := NewWithT(t)
	g.Expect(answer(peer, gather(<-lines, lines), &output)).To(Succeed())
	g.Expect(strings.Count(output.String(), `"token":5`)).To(Equal(batchLines))
	g.Expect(testenv.ReadFile(t, peer.program+".log")).To(Equal("started\n"))
}

func TestLockStep(t *testing.T) {
	peer := tshark44(t)
	requests, send := io.Pipe()
	receive, output := io.Pipe()
	go func() { output.CloseWithError(serve(peer, requests, output)) }()
	replies, g := bufio.NewReader(receive), NewWithT(t)
	for token := range 2 {
		fmt.Fprint(send, controlRequest(token, fmt.Sprintf("5084%02x", token<<2)))
		g.Expect(replies.ReadString('\n')).To(ContainSubstring(`"token":%d`, token))
	}
	send.Close()
	g.Expect(io.ReadAll(replies)).To(BeEmpty())
}

func TestACrashEndsTheAdapterOnItsOwnRequest(t *testing.T) {
	peer := wrapped(t, `cat >"$0.pcap"; if grep -q BAD "$0.pcap"; then echo ouch >&2; exit 1; fi; exec "$real" "$@" <"$0.pcap"`)
	requests := controlRequest(1, "508414") + controlRequest(2, "508414") + controlRequest(3, "424144") + controlRequest(4, "508414")
	var output strings.Builder
	g := NewWithT(t)
	g.Expect(serve(peer, strings.NewReader(requests), &output)).To(MatchError(ContainSubstring("ouch")))
	g.Expect(output.String()).To(MatchRegexp(`^{"id":1,"out".*\n{"id":2,"out".*\n$`))
}
