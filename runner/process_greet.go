package runner

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/bfconform/bfconform/internal/standard/protocol"
)

var helloLine = protocol.RequestLine(0, protocol.Hello, protocol.HelloIn)

// greet passes over all that comes before the reply to hello: a boot log, the noise of a line that
// was just opened, and the replies that an earlier run did not wait for.
func (p *Process) greet() (Hello, error) {
	p.write(helloLine)
	p.child.output.allow(p.options.StartTimeout)
	var n noise
	for {
		line, err := p.readLine()
		if err != nil {
			n.unfinished = line
			return Hello{}, n.explain(err, p)
		}
		if reply, ok := greetingOf(line); ok {
			return ParseHello(p.lastGreeting(reply))
		}
		n.add(line)
	}
}

func greetingOf(line []byte) (reply Reply, ok bool) {
	if id, reply, err := ParseReply(line); err == nil && id == 0 && !isEcho(line) {
		return reply, true
	}
	if greeting := protocol.GreetingIn(line); greeting != nil {
		_, reply, _ = ParseReply(greeting)
		return reply, true
	}
	return reply, false
}

const (
	// refusalGrace is how long a greeting may follow a refusal with id 0, which may have been of noise.
	refusalGrace = time.Second
	// maxLeftOver bounds what is kept while a later greeting is looked for.
	maxLeftOver = 8 << 20
)

// lastGreeting looks past a reply to hello that seems to be an earlier run's: it is a refusal, or
// replies follow it although nothing else was asked. If no other comes, what was read is put back.
func (p *Process) lastGreeting(greeting Reply) Reply {
	var passed [][]byte
	for size := 0; size < maxLeftOver; {
		if len(passed) == 0 && !replyStart.Match(p.child.waiting()) {
			if greeting.Kind != Refused {
				break
			}
			p.child.output.allow(min(refusalGrace, p.options.StartTimeout))
		}
		line, err := p.readLine()
		if err != nil {
			break
		}
		if later, ok := greetingOf(line); ok && later.Kind == Answered {
			greeting, passed = later, nil
		} else {
			passed = append(passed, line)
		}
		size += len(line)
	}
	p.child.putBack = passed
	return greeting
}

// isEcho reports whether a line is a request, which has come back.
func isEcho(line []byte) bool { return requestStart.Match(line) && !replyMember.Match(line) }

// repeatsGreeting reports whether a line is another reply to hello. Then the one that was taken had
// been left by an earlier start that gave up.
func repeatsGreeting(id int, reply Reply) bool {
	if id != 0 {
		return false
	}
	_, err := ParseHello(reply)
	return err == nil
}

// A noise is what came in place of the reply to hello.
type noise struct {
	text       tail
	attempt    error // what is wrong with the last line that set out to be the reply
	echoed     bool
	unfinished []byte
}

func (n *noise) add(line []byte) {
	fmt.Fprintf(&n.text, "%s\n", line)
	id, _, err := ParseReply(line)
	switch {
	case isEcho(line):
		n.echoed = true
	case err == nil:
		n.attempt = fmt.Errorf("a reply with id %d, but that of hello is 0", id)
	case replyStart.Match(line):
		n.attempt = err
	}
}

// explain gives the one remedy that fits what was seen.
func (n *noise) explain(err error, p *Process) error {
	timedOut, asked := errors.Is(err, errTimeout), errors.Is(err, errWantsTerminal)
	if timedOut {
		err = fmt.Errorf("the adapter did not answer hello within %v", p.options.StartTimeout)
	} else {
		err = fmt.Errorf("%w, in place of answering hello", err)
	}
	remedy := "see docs/protocol.md"
	switch {
	case protocol.GreetingIn(n.unfinished) != nil:
		remedy = "its reply has no line break, so end every reply with one"
	case n.attempt != nil:
		remedy = "it wrote " + n.attempt.Error()
	case n.echoed:
		remedy = "the request came back, so " + turnEchoOff
	case usesSSH(p.argv) && (asked || timedOut):
		remedy = "ssh cannot ask about a host key or for a password here, so log in once by hand and give it a key; " +
			"if it asks nothing, see docs/boards.md"
	case usesSSH(p.argv):
		remedy = "try its command by hand, and see docs/boards.md"
	case asked:
		remedy = "run its command by hand, and see to it that it need not ask"
	case timedOut:
		remedy = "it must read a line at a time and flush its standard output after every reply; if it is slow to start, raise --start-timeout"
	}
	_, _ = n.text.Write(n.unfinished)
	return withEnd(fmt.Errorf("%w; %s", err, remedy), "output", n.text.String())
}

const turnEchoOff = "turn off the echo of the terminal or port that is on the way; see docs/boards.md"

// usesSSH also finds it behind sshpass, timeout or env.
func usesSSH(argv []string) bool {
	return slices.ContainsFunc(argv, func(word string) bool {
		return slices.Contains([]string{"ssh", "dbclient", "plink"}, strings.TrimSuffix(filepath.Base(word), ".exe"))
	})
}

func withEnd(err error, stream, text string) error {
	if text == "" {
		return err
	}
	return fmt.Errorf("%w (its standard %s ends: %s)", err, stream, strings.ToValidUTF8(text[max(len(text)-textBytes, 0):], ""))
}
