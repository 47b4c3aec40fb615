package runner

import (
	"bytes"
	"context"
	"errors"
	"io"
	"sync"
	"time"
)

var (
	errTimeout       = errors.New("timeout")
	errWantsTerminal = errors.New("the adapter tried to ask a question at the terminal, which it cannot use")
)

// ticksToTimeout divides a timeout. Ticks are counted and the clock is not read, so a pause of
// this process, as by Ctrl-Z, costs the adapter one tick however long it lasts.
const ticksToTimeout = 16

// An output is a child's standard output, whose reader can give up without closing the pipe:
// that would kill an adapter that prints as it cleans up.
type output struct {
	chunks chan []byte
	rest   []byte
	closed chan struct{} // once no process holds the pipe

	ticker    *time.Ticker
	ticksLeft int
	ctx       context.Context
	fail      context.CancelCauseFunc // ends all reading
}

func newOutput(ctx context.Context, pipe io.Reader) *output {
	o := &output{chunks: make(chan []byte, 16), closed: make(chan struct{}), ticker: time.NewTicker(time.Hour)}
	o.ctx, o.fail = context.WithCancelCause(ctx)
	go func() {
		defer close(o.closed)
		defer close(o.chunks)
		for buffer := make([]byte, 1<<16); ; {
			n, err := pipe.Read(buffer)
			if err != nil {
				return
			}
			select {
			case o.chunks <- bytes.Clone(buffer[:n]):
			case <-o.ctx.Done():
			}
		}
	}()
	return o
}

// allow sets how long all reading from now on may take.
func (o *output) allow(timeout time.Duration) {
	o.ticker.Reset(max(timeout/ticksToTimeout, 1))
	o.ticksLeft = ticksToTimeout
}

func (o *output) Read(p []byte) (int, error) {
	for open := true; len(o.rest) == 0; {
		switch {
		case o.ctx.Err() != nil:
			return 0, context.Cause(o.ctx)
		case !open:
			return 0, io.EOF
		case o.ticksLeft == 0:
			return 0, errTimeout
		}
		select {
		case o.rest, open = <-o.chunks:
		case <-o.ticker.C:
			o.ticksLeft--
		case <-o.ctx.Done():
		}
	}
	n := copy(p, o.rest)
	o.rest = o.rest[n:]
	return n, nil
}

// discard throws away whatever else is written.
func (o *output) discard() {
	o.fail(nil)
	o.ticker.Stop()
}

// tailBytes holds a traceback or the head of a sanitizer's report.
const tailBytes = 2048

// A tail keeps the end of what is written to it.
type tail struct {
	mu   sync.Mutex
	text []byte
}

func (t *tail) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.text = append(t.text, p[max(len(p)-tailBytes, 0):]...)
	t.text = t.text[max(len(t.text)-tailBytes, 0):]
	return len(p), nil
}

func (t *tail) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return string(bytes.TrimSpace(bytes.ToValidUTF8(t.text, []byte("\ufffd"))))
}
