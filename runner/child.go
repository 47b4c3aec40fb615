package runner

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"sync"
	"time"

	"github.com/bfconform/bfconform/internal/standard/protocol"
)

var errTimeout = errors.New("timeout")

// settleTime is how long an exit status, or the last of standard error, may trail the output.
const settleTime = 500 * time.Millisecond

// A child is one run of the adapter's program.
type child struct {
	cmd                   *exec.Cmd
	stdin, stdout, stderr *os.File // our ends of the pipes
	lines                 *bufio.Reader
	requests              chan []byte
	log                   tail
	exited, logged        chan struct{}

	watchdog *time.Timer
	unwatch  func() bool
	killOnce sync.Once
}

func startChild(ctx context.Context, argv []string) (*child, error) {
	c := &child{
		cmd:      exec.Command(argv[0], argv[1:]...),
		requests: make(chan []byte, 2*Window),
		exited:   make(chan struct{}), logged: make(chan struct{}),
	}
	// With pipes of our own, waiting for the process does not depend on who else holds them.
	inR, inW, inErr := os.Pipe()
	outR, outW, outErr := os.Pipe()
	errR, errW, errErr := os.Pipe()
	c.stdin, c.stdout, c.stderr = inW, outR, errR
	c.cmd.Stdin, c.cmd.Stdout, c.cmd.Stderr = inR, outW, errW
	isolate(c.cmd)
	err := errors.Join(inErr, outErr, errErr)
	if err == nil {
		err = c.cmd.Start()
	}
	closeAll(inR, outW, errW)
	if err != nil {
		closeAll(inW, outR, errR)
		return nil, fmt.Errorf("cannot start the adapter: %w; name a program that exists and may be run", err)
	}
	c.lines = bufio.NewReaderSize(outR, 1<<16)
	c.watchdog = time.AfterFunc(time.Hour, c.abort)
	c.watchdog.Stop()
	c.unwatch = context.AfterFunc(ctx, c.abort)
	go c.writeRequests()
	go func() {
		_, _ = io.Copy(&c.log, errR)
		close(c.logged)
	}()
	go func() {
		_ = c.cmd.Wait()
		c.kill() // what it started would keep its output open
		close(c.exited)
	}()
	return c, nil
}

func closeAll(files ...*os.File) {
	for _, f := range files {
		_ = f.Close()
	}
}

func (c *child) kill() { c.killOnce.Do(func() { killTree(c.cmd.Process) }) }

// abort also ends a read that is under way.
func (c *child) abort() {
	c.kill()
	closeAll(c.stdout)
}

func (c *child) send(line []byte) {
	select {
	case c.requests <- line:
	default: // only an adapter that replies without reading gets this far ahead
		c.abort()
	}
}

// writeRequests ignores errors: an adapter that stops reading shows by not replying.
func (c *child) writeRequests() {
	w := bufio.NewWriterSize(c.stdin, 1<<16)
	for line := range c.requests {
		_, _ = w.Write(line)
		if len(c.requests) == 0 {
			_ = w.Flush()
		}
	}
	closeAll(c.stdin)
}

// readLine returns the next line that is not blank. Blank ones do not put off the timeout.
func (c *child) readLine(timeout time.Duration) (line []byte, err error) {
	c.watchdog.Reset(timeout)
	for err == nil && len(line) == 0 {
		line, err = protocol.ReadLine(c.lines)
	}
	switch {
	case !c.watchdog.Stop():
		return nil, errTimeout
	case errors.Is(err, protocol.ErrLineTooLong):
		return nil, fmt.Errorf("the adapter wrote %w", err)
	case err == nil:
		return line, nil
	}
	if !closedWithin(c.exited, settleTime) {
		return nil, errors.New("the adapter closed its standard output")
	}
	return nil, fmt.Errorf("the adapter ended (%v)", c.cmd.ProcessState)
}

// stop closes the child's input, kills it after grace, and returns the end of its standard error.
func (c *child) stop(grace time.Duration) string {
	close(c.requests)
	closedWithin(c.exited, grace)
	c.unwatch()
	c.abort()
	closedWithin(c.exited, settleTime)
	closedWithin(c.logged, settleTime)
	closeAll(c.stdin, c.stderr)
	return c.log.String()
}

func closedWithin(done <-chan struct{}, limit time.Duration) bool {
	select {
	case <-done:
		return true
	case <-time.After(limit):
		return false
	}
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
