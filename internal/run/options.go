package run

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/text/term"
)

// DefaultTimeout is how long an adapter has for each reply.
const DefaultTimeout = 10 * time.Second

// shortestStart keeps a short --timeout from failing an interpreter that is still loading.
const shortestStart = 2 * time.Second

// Options are the flags of a run.
type Options struct {
	Impl, Responses string // exactly one of them
	Vectors         string // the built-in ones, if empty
	Filter          selection.Filter
	Profile         string // a path, or empty
	Quick           bool

	Timeout, StartTimeout time.Duration
	Lockstep              bool
	Trace                 io.Writer

	Sweep  bool
	Random int
	Seed   int64

	Strict        bool
	KnownFailures string
	Progress      io.Writer
}

func (o *Options) check() error {
	switch {
	case o.Impl == "" && o.Responses == "":
		return errors.New("no implementation to test; name an adapter with --impl=./adapter, or recorded replies with --responses")
	case o.Impl != "" && o.Responses != "":
		return errors.New("--impl and --responses are two sources of answers; give one")
	case o.Responses != "" && (o.Sweep || o.Random > 0 || o.Trace != nil):
		return errors.New("--sweep, --random and --trace need a live adapter; drop them, or use --impl")
	case o.Profile == "-" && (o.Responses == "-" || o.KnownFailures == "-"):
		return errors.New("two inputs are named -, and there is one standard input; give --profile a file")
	case o.Timeout <= 0 || o.StartTimeout < 0:
		return errors.New("a timeout must be longer than zero, such as --timeout 10s")
	case o.Random < 0:
		return errors.New("--random takes a count of reports, such as --random 1000")
	}
	return o.Filter.Check()
}

func (o *Options) startTimeout() time.Duration {
	return cmp.Or(o.StartTimeout, max(o.Timeout, shortestStart))
}

// command repeats the flags that decide what a case is asked and how, and no others.
func (o *Options) command() string {
	args := []string{"bfconform", "run"}
	add := func(given bool, words ...string) {
		if given {
			args = append(args, words...)
		}
	}
	add(o.Impl != "", "--impl", o.Impl)
	add(o.Responses != "", "--responses", o.Responses)
	add(o.Vectors != "", "--vectors", o.Vectors)
	add(o.Profile != "", "--profile", o.Profile)
	add(o.Quick, "--quick")
	add(o.Timeout != DefaultTimeout, "--timeout", o.Timeout.String())
	add(o.StartTimeout != 0, "--start-timeout", o.StartTimeout.String())
	add(o.Lockstep, "--lockstep")
	add(o.Sweep, "--sweep")
	add(o.Random > 0, "--random", fmt.Sprint(o.Random), "--seed", fmt.Sprint(o.Seed))
	return term.Command(args...)
}
