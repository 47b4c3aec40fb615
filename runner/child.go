package runner

import (
	"bufio"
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

const (
	// settleTime is how long an exit status, or the last of standard error, may trail the output.
	settleTime = 500 * time.Millisecond
	// exitGrace is how long an adapter has to end by itself after a run, once its input is closed.
	exitGrace = 3 * time.Second
	// cleanUpTime is how long it has between being asked to end and being killed.
	cleanUpTime = 2 * time.Second
)

// A child is one run of the adapter's program.
type child struct {
	tree                  *tree
	stdin, stdout, stderr *os.File // our ends of the pipes
	requests              chan []byte
	output                *output
	lines                 *bufio.Reader
	putBack               [][]byte // lines that were read ahead
	log                   tail

	status         string // how it ended, once exited is closed
	exited, logged chan struct{}
	unwatch        func() bool
	end            func() // ends it and all that it started, and returns when they have
}

func startChild(ctx context.Context, argv []string) (*child, error) {
	// With pipes of our own, waiting for the process does not depend on who else holds them.
	inR, inW, inErr := os.Pipe()
	outR, outW, outErr := os.Pipe()
	errR, errW, errErr := os.Pipe()
	c := &child{
		stdin: inW, stdout: outR, stderr: errR, requests: make(chan []byte, 2*Window),
		exited: make(chan struct{}), logged: make(chan struct{}),
	}
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = inR, outW, errW
	err := errors.Join(inErr, outErr, errErr)
	if err == nil {
		c.tree, err = startTree(cmd)
	}
	closeAll(inR, outW, errW)
	if err != nil {
		closeAll(inW, outR, errR)
		return nil, cannotStart(cmd.Path, err)
	}
	c.output = newOutput(ctx, outR)
	c.lines = bufio.NewReaderSize(c.output, 1<<16)
	c.end = sync.OnceFunc(c.endTree)
	c.unwatch = context.AfterFunc(ctx, func() {
		closeAll(c.stdin)
		closedWithin(settleTime, c.exited)
		c.end()
	})
	go c.writeRequests()
	go func() {
		_, _ = io.Copy(&c.log, errR)
		close(c.logged)
	}()
	go func() {
		c.status = c.tree.wait(func() { c.output.fail(errWantsTerminal) })
		close(c.exited)
		c.end() // what it started would keep its output open
	}()
	return c, nil
}

// endTree waits for the pipes too: a wrapper script dies at once, while the adapter behind it
// is still cleaning up.
func (c *child) endTree() {
	if c.tree.askToEnd() {
		closedWithin(cleanUpTime, c.exited, c.logged, c.output.closed)
	}
	c.tree.kill()
}

func (c *child) send(line []byte) {
	select {
	case c.requests <- line:
	default:
		c.output.fail(errors.New("the adapter replies without reading its requests"))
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

// waiting returns output that has come and was not read, and does not wait for any.
func (c *child) waiting() []byte {
	text, _ := c.lines.Peek(c.lines.Buffered()) // that much is there
	return protocol.TrimLine(text)
}

// readLine returns the next line that is not blank, within what c.output allows. With errTimeout
// it returns what there is of an unfinished line.
func (c *child) readLine() (line []byte, err error) {
	for err == nil && len(line) == 0 {
		line, err = protocol.ReadLine(c.lines)
	}
	switch {
	case errors.Is(err, protocol.ErrLineTooLong):
		return nil, fmt.Errorf("the adapter wrote %w", err)
	case !errors.Is(err, io.EOF) && !errors.Is(err, errTimeout):
		return line, err
	case errors.Is(err, io.EOF) && !closedWithin(settleTime, c.exited):
		return nil, errors.New("the adapter closed its standard output")
	}
	select {
	case <-c.exited: // even after a timeout, as when a daemon that it started holds its output
		return nil, fmt.Errorf("the adapter ended (%s)", c.status)
	default:
		return line, err
	}
}

// stop closes the child's input, ends it after grace, and returns the end of its standard error.
func (c *child) stop(grace time.Duration) string {
	close(c.requests)
	c.output.discard()
	closedWithin(grace, c.exited)
	c.unwatch()
	c.end()
	closedWithin(settleTime, c.exited, c.logged)
	closeAll(c.stdin, c.stdout, c.stderr)
	return c.log.String()
}

func closeAll(files ...*os.File) {
	for _, f := range files {
		_ = f.Close()
	}
}

func closedWithin(limit time.Duration, all ...<-chan struct{}) bool {
	expired := time.After(limit)
	for _, done := range all {
		select {
		case <-done:
		case <-expired:
			return false
		}
	}
	return true
}
