package runner

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
)

const (
	// Window is how many requests may be sent before their replies are received.
	Window = 512
	// maxRestarts in a row, with no answer between them, end a run.
	maxRestarts = 20
	// restartPause gives a board that did not come up a moment before the next try.
	restartPause   = 100 * time.Millisecond
	defaultTimeout = 10 * time.Second
)

var errEcho = errors.New("a request came back in place of its reply; " + turnEchoOff)

// Options tune a Process.
type Options struct {
	Timeout      time.Duration // for each reply, from the one before it; 10 s if zero
	StartTimeout time.Duration // for the reply to hello; Timeout if zero
	Trace        io.Writer     // if not nil, gets every line sent (>) and received (<), and restarts (#)
}

// A Process is an adapter behind standard input and output. When the adapter crashes, hangs or
// breaks the protocol, the oldest unanswered request gets a Broken reply and a new process is
// asked the rest. A Process is for one goroutine at a time.
type Process struct {
	ctx     context.Context
	argv    []string
	options Options
	hello   Hello

	child    *child // nil after a breakdown
	answered bool   // by this child, after hello
	pending  []request
	lastID   int
	restarts int
	cause    string // of the last breakdown
}

type request struct {
	id   int
	line []byte
}

// Start runs a command line, without a shell, and greets it. Cancelling ctx ends the adapter.
func Start(ctx context.Context, argv []string, options Options) (*Process, error) {
	if len(argv) == 0 {
		return nil, errors.New("the adapter's command line is empty")
	}
	options.Timeout = cmp.Or(options.Timeout, defaultTimeout)
	options.StartTimeout = cmp.Or(options.StartTimeout, options.Timeout)
	p := &Process{ctx: ctx, argv: argv, options: options}
	var err error
	if p.hello, err = p.start(); err != nil {
		return nil, err
	}
	return p, nil
}

// Hello returns the adapter's greeting.
func (p *Process) Hello() Hello { return p.hello }

func (p *Process) start() (hello Hello, err error) {
	if p.child, err = startChild(p.ctx, p.argv); err != nil {
		return hello, err
	}
	p.answered = false
	if hello, err = p.greet(); err != nil {
		err = withEnd(err, "error", p.breakDown(err))
	}
	return hello, err
}

// Send queues a request and does not block. At most Window may be waiting for Receive.
func (p *Process) Send(op string, in json.RawMessage) {
	p.lastID++
	r := request{p.lastID, protocol.RequestLine(p.lastID, op, in)}
	p.pending = append(p.pending, r)
	if p.child != nil {
		p.write(r.line)
	}
}

// Receive returns the reply to the oldest request that has none. After an error, which means that
// the context ended, the adapter keeps dying or the link echoes, no more replies come.
func (p *Process) Receive() (Reply, error) {
	if len(p.pending) == 0 {
		return Reply{}, errors.New("no request is waiting for a reply")
	}
	if err := p.revive(); err != nil {
		return Reply{}, err
	}
	reply, err := p.read(p.pending[0].id)
	if p.ctx.Err() != nil {
		return Reply{}, context.Cause(p.ctx)
	}
	if errors.Is(err, errEcho) { // the link's fault, not the implementation's
		return Reply{}, err
	}
	p.pending = p.pending[1:]
	if err != nil {
		return Reply{Kind: Broken, Text: err.Error(), Stderr: p.breakDown(err)}, nil
	}
	p.restarts, p.answered = 0, true
	return reply, nil
}

// revive starts a new process after a breakdown, and asks it what the old one left unanswered.
func (p *Process) revive() error {
	for p.child == nil {
		if p.ctx.Err() != nil {
			return context.Cause(p.ctx)
		}
		if p.restarts == maxRestarts {
			return fmt.Errorf("stopped after %d restarts in a row without an answer; the last time, %s", maxRestarts, p.cause)
		}
		p.restarts++
		if _, err := p.start(); err != nil {
			p.cause = err.Error()
			time.Sleep(restartPause)
			continue
		}
		for _, r := range p.pending {
			p.write(r.line)
		}
	}
	return nil
}

// breakDown ends the current process and returns the end of its standard error.
func (p *Process) breakDown(cause error) string {
	stderr := p.child.stop(0)
	p.child, p.cause = nil, cause.Error()
	p.trace("# ", []byte(strings.ReplaceAll(p.cause, "\n", " ")))
	return stderr
}

func (p *Process) write(line []byte) {
	p.trace("> ", line)
	p.child.send(line)
}

func (p *Process) readLine() ([]byte, error) {
	if lines := p.child.putBack; len(lines) > 0 {
		p.child.putBack = lines[1:]
		return lines[0], nil
	}
	line, err := p.child.readLine()
	if len(line) > 0 {
		p.trace("< ", line)
	}
	return line, err
}

func (p *Process) read(id int) (Reply, error) {
	p.child.output.allow(p.options.Timeout)
	for {
		line, err := p.readLine()
		switch {
		case errors.Is(err, errTimeout) && len(line) > 0:
			return Reply{}, fmt.Errorf("the adapter hung: no reply within %v, but %s without a line break: %s",
				p.options.Timeout, term.Count(len(line), "byte"), excerpt(line))
		case errors.Is(err, errTimeout):
			return Reply{}, fmt.Errorf("the adapter hung: no reply within %v", p.options.Timeout)
		case err != nil:
			return Reply{}, err
		}
		got, reply, err := ParseReply(line)
		switch {
		case err != nil && replyStart.Match(line):
			return Reply{}, fmt.Errorf("the adapter wrote %w", err)
		case err != nil:
			return Reply{}, fmt.Errorf("the adapter wrote %w (logs belong on standard error)", err)
		case reply.Kind == Broken && isEcho(line):
			return Reply{}, errEcho
		case got == id:
			return reply, nil
		case p.answered || !repeatsGreeting(got, reply):
			return Reply{}, fmt.Errorf("the adapter replied with id %d to the request with id %d", got, id)
		}
	}
}

func (p *Process) trace(mark string, line []byte) {
	if p.options.Trace != nil {
		fmt.Fprintf(p.options.Trace, "%s%s\n", mark, protocol.TrimLine(line))
	}
}

// Close ends the adapter and whatever it started: by closing its input, then by asking, then by force.
func (p *Process) Close() {
	if p.child != nil {
		p.child.stop(exitGrace)
		p.child = nil
	}
}
