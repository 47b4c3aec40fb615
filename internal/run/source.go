package run

import (
	"context"
	"fmt"
	"iter"
	"os"

	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// A source answers cases.
type source interface {
	hello() runner.Hello
	// replies yields each case with its reply, in order. It ends early only if err has a cause.
	replies(cases iter.Seq[*vectors.Case]) iter.Seq2[*vectors.Case, runner.Reply]
	// err says why some replies could not be had.
	err() error
	close()
}

func openSource(ctx context.Context, o *Options, set *vectors.Set) (source, error) {
	// Without one, Ginkgo would end the program with status 1, which reads as a verdict.
	if _, err := os.Getwd(); err != nil {
		return nil, fmt.Errorf("the working directory is gone (%w); change to one that exists", err)
	}
	if o.Responses != "" {
		responses, err := ReadResponses(o.Responses, set)
		return recording{responses}, err
	}
	scratch, err := os.MkdirTemp("", "bfconform-")
	if err != nil {
		return nil, fmt.Errorf("cannot make a temporary directory: %w; name a writable one in TMPDIR", err)
	}
	s := &live{scratch: scratch, window: runner.Window}
	if o.Lockstep {
		s.window = 1
	}
	argv, err := adapterCommand(ctx, o.Impl, scratch)
	if err == nil {
		s.process, err = runner.Start(ctx, argv, runner.Options{Timeout: o.Timeout, StartTimeout: o.startTimeout(), Trace: o.Trace})
	}
	if err != nil {
		_ = os.RemoveAll(scratch)
		return nil, err
	}
	return s, nil
}

type live struct {
	process *runner.Process
	scratch string
	window  int
	stopped error
}

// windowBytes bounds the memory of the cases in flight, when they are large random reports.
const windowBytes = 8 << 20

func (s *live) hello() runner.Hello { return s.process.Hello() }
func (s *live) err() error          { return s.stopped }

func (s *live) close() {
	s.process.Close()
	_ = os.RemoveAll(s.scratch)
}

// replies tops the window up only when half of it is free, so that requests travel in bursts.
func (s *live) replies(cases iter.Seq[*vectors.Case]) iter.Seq2[*vectors.Case, runner.Reply] {
	return func(yield func(*vectors.Case, runner.Reply) bool) {
		var flight []*vectors.Case
		bytes := 0
		drainTo := func(count, size int) bool {
			for len(flight) > count || bytes > size {
				var reply runner.Reply
				if reply, s.stopped = s.process.Receive(); s.stopped != nil || !yield(flight[0], reply) {
					return false
				}
				flight, bytes = flight[1:], bytes-caseBytes(flight[0])
			}
			return true
		}
		for c := range cases {
			if s.stopped != nil {
				return
			}
			s.process.Send(c.Op, c.In)
			flight, bytes = append(flight, c), bytes+caseBytes(c)
			if (len(flight) >= s.window || bytes > windowBytes) && !drainTo(s.window/2, windowBytes/2) {
				return
			}
		}
		drainTo(0, 0)
	}
}

func caseBytes(c *vectors.Case) int { return len(c.In) + len(c.Out) }

type recording struct{ *Responses }

func (s recording) hello() runner.Hello { return s.Hello }
func (s recording) err() error          { return s.Damage }
func (s recording) close()              { s.Close() }

func (s recording) replies(cases iter.Seq[*vectors.Case]) iter.Seq2[*vectors.Case, runner.Reply] {
	return func(yield func(*vectors.Case, runner.Reply) bool) {
		for c := range cases {
			if !yield(c, s.Reply(c)) {
				return
			}
		}
	}
}
