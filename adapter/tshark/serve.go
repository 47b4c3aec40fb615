package main

import (
	"bufio"
	"bytes"
	"io"
	"time"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/runner"
)

const (
	// idle is the silence that ends a batch. It is short beside the start of tshark.
	idle = 20 * time.Millisecond
	// A batch is bounded so that its first reply comes well within the runner's timeout.
	batchLines = 256
	batchBytes = 256 << 10
)

// serve answers requests in batches, because tshark takes far longer to start than to read a frame.
func serve(t tshark, r io.Reader, w io.Writer) error {
	lines := make(chan []byte, batchLines)
	requests := bufio.NewScanner(r)
	requests.Buffer(nil, protocol.MaxLine)
	go func() {
		defer close(lines)
		for requests.Scan() {
			lines <- bytes.Clone(requests.Bytes())
		}
	}()
	for first := range lines {
		if err := answer(t, gather(first, lines), w); err != nil {
			return err
		}
	}
	return requests.Err()
}

// gather adds to the first line those that follow it without a pause.
func gather(first []byte, lines <-chan []byte) [][]byte {
	gathered, size := [][]byte{first}, len(first)
	for len(gathered) < batchLines && size < batchBytes {
		select {
		case line, open := <-lines:
			if !open {
				return gathered
			}
			gathered, size = append(gathered, line), size+len(line)
		case <-time.After(idle):
			return gathered
		}
	}
	return gathered
}

// answer replies to the lines in order. When tshark crashes it halves the batch, so that the
// adapter ends on the very request that caused the crash, and the runner fails that one alone.
func answer(t tshark, lines [][]byte, w io.Writer) error {
	b, err := newBatch(t, lines)
	if err == nil {
		return runner.Serve(b, bytes.NewReader(bytes.Join(lines, []byte("\n"))), w)
	}
	if len(lines) == 1 {
		return err
	}
	if err := answer(t, lines[:len(lines)/2], w); err != nil {
		return err
	}
	return answer(t, lines[len(lines)/2:], w)
}
