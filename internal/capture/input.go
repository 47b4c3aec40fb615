package capture

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/bfconform/bfconform/internal/capture/packet"
	"github.com/bfconform/bfconform/internal/text/term"
)

var errInterrupted = errors.New("interrupted")

// An Input is an open capture: a file, a pipe or standard input.
type Input struct {
	Name string
	// OnWait, if set, is called before each read from a pipe, which may block. It is the time to
	// flush output.
	OnWait func()

	ctx      context.Context
	file     io.Closer
	r        io.Reader
	size     int64 // 0 for a pipe
	done     int64
	progress *term.Progress
}

// Open opens a capture, or for "-" standard input. When ctx ends, so does the capture. Progress
// through a long file is shown on log, if that is a terminal.
func Open(ctx context.Context, path string, log io.Writer) (*Input, error) {
	in, file := &Input{Name: path, ctx: ctx}, os.Stdin
	var err error
	if path == "-" {
		if in.Name = "standard input"; term.IsTerminal(file) {
			return nil, errors.New("standard input is a terminal; pipe a capture in, as with 'tcpdump -U -w - | bfconform decode -'")
		}
	} else if file, err = os.Open(path); err != nil {
		return nil, in.cannotRead(err)
	}
	in.file, in.r = file, file
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		if in.size = info.Size(); term.IsTerminal(log) {
			in.progress = term.NewProgress(log)
		}
		return in, nil
	}
	// A read from a pipe cannot be interrupted, so another goroutine waits in it.
	r, w := io.Pipe()
	go func() {
		_, err := io.Copy(w, file)
		w.CloseWithError(err)
	}()
	context.AfterFunc(ctx, func() { w.CloseWithError(errInterrupted) })
	in.r = r
	return in, nil
}

func (in *Input) Read(p []byte) (int, error) {
	switch {
	case in.ctx.Err() != nil:
		return 0, errInterrupted
	case in.progress != nil:
		in.progress.Update(func() string { return fmt.Sprintf("read %d%% of %d MB", 100*in.done/max(in.size, 1), in.size>>20) })
	case in.size == 0 && in.OnWait != nil:
		in.OnWait()
	}
	n, err := in.r.Read(p)
	in.done += int64(n)
	return n, err
}

// Close closes the file.
func (in *Input) Close() error { return in.file.Close() }

// cannotRead words an error that comes before the first packet.
func (in *Input) cannotRead(err error) error {
	pathErr, ofSystem := errors.AsType[*fs.PathError](err)
	switch {
	case ofSystem:
		err = fmt.Errorf("%w; name a pcap or pcapng file, or - for standard input", pathErr.Err)
	case errors.Is(err, io.EOF) && in.done == 0:
		err = errors.New("it is empty; see whether the sniffer started")
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		err = errors.New("it ends inside its file header; copy or capture it again")
	}
	return fmt.Errorf("cannot read %s: %w", in.Name, err)
}

// IsFile reports whether path is a regular file that holds a capture. Much text has some hex in it,
// so text counts only with feedback near its start.
func IsFile(path string) bool {
	const start = 1 << 18
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	in := &Input{ctx: context.Background(), r: io.LimitReader(file, start)}
	summary, err := Scan(in, Options{}, func(*Report) error { return nil })
	return err == nil && (summary.link != packet.LinkUnstated || summary.Feedback > 0)
}
