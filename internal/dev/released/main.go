// Command released fails if the working tree breaks a promise of the released commit: its exported
// Go API, its flags, the names and JSON members that scripts use, the files that users stored with
// it, and the adapters that they began from its starting points.
//
// It builds both trees and uses them alike. Whatever held of the released one must still hold.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/bfconform/bfconform/runner"
)

const (
	releasedCommit = "11ae374cbd5d79729ec841af5918bd1c36ac3882"
	shownBreaks    = 10
)

func main() {
	var err error
	if slices.Contains(os.Args, asIdleAdapter) {
		err = runner.Serve(idle{}, os.Stdin, os.Stdout)
	} else {
		err = guard(os.Stdout)
	}
	if errors.Is(err, errNoHistory) && os.Getenv("BFCONFORM_NO_SKIP") == "" {
		fmt.Println("skipped:", err)
	} else if err != nil {
		fmt.Fprintln(os.Stderr, "released:", err)
		os.Exit(1)
	}
}

func guard(w io.Writer) error {
	scratch, err := os.MkdirTemp("", "bfconform-released-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	released, current, err := buildTrees(scratch)
	if err != nil {
		return err
	}
	if err := store(released); err != nil {
		return fmt.Errorf("making a user's files with the released tree: %w", err)
	}
	promises, err := uses(released)
	if err != nil {
		return err
	}
	return hold(w, released, current, append([]promise{goAPI, flags}, promises...))
}

// A promise says how the current tree departs from the released one.
type promise struct {
	name   string
	breaks func(released, current *tree) ([]string, error)
}

// keeps promises that each fact that was observed of the released tree is so of the current one.
func keeps(name string, observe func(*tree) (facts, error)) promise {
	return promise{name, func(released, current *tree) ([]string, error) {
		then, err := observe(released)
		if err != nil {
			return nil, fmt.Errorf("in the released tree: %w", err)
		}
		now, err := observe(current)
		if err != nil {
			return nil, err
		}
		return then.lostIn(now), nil
	}}
}

// hold tries every promise. One that cannot be tried counts as broken.
func hold(w io.Writer, released, current *tree, promises []promise) error {
	broken := 0
	for _, p := range promises {
		breaks, err := p.breaks(released, current)
		if err != nil {
			breaks = append(breaks, err.Error())
		}
		if len(breaks) == 0 {
			fmt.Fprintln(w, "kept   ", p.name)
			continue
		}
		broken++
		fmt.Fprintln(w, "BROKEN ", p.name)
		if more := len(breaks) - shownBreaks; more > 0 {
			breaks = append(breaks[:shownBreaks], fmt.Sprintf("and %d more", more))
		}
		for _, text := range breaks {
			fmt.Fprintln(w, "         ", text)
		}
	}
	if broken > 0 {
		return fmt.Errorf("%d of %d promises of %.7s are broken", broken, len(promises), releasedCommit)
	}
	return nil
}
