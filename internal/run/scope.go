package run

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// A scope is what a run is to ask, whatever the adapter will claim.
type scope struct {
	profile map[string]runner.Claim // nil without one
	// inProfile are the cases that the profile holds, and selected those that the flags leave of them.
	inProfile, selected []*vectors.Case
}

// newScope is checked before the adapter starts, which on a board may take a while.
func newScope(o *Options, set *vectors.Set) (s *scope, err error) {
	s = new(scope)
	batches := o.batches(standard.Names())
	if s.selected, err = o.Filter.Select(slices.Concat(set.Cases, heads(batches))); err != nil {
		return nil, err
	}
	if o.Profile != "" {
		if err := s.keepToProfile(o, set, batches); err != nil {
			return nil, err
		}
	}
	if o.Quick {
		if s.selected = among(s.selected, slices.Concat(selection.Quick(set.Cases), heads(batches))); len(s.selected) == 0 {
			return nil, errors.New("none of the selected cases is among those of --quick; drop it")
		}
	}
	return s, nil
}

func (s *scope) keepToProfile(o *Options, set *vectors.Set, batches []cases.Batch) (err error) {
	if s.profile, err = ReadProfile(o.Profile); err != nil {
		return err
	}
	profile := runner.Hello{Claims: s.profile}
	s.inProfile = slices.DeleteFunc(slices.Clone(set.Cases), func(c *vectors.Case) bool { return profile.Unclaimed(c) != "" })
	for _, b := range batches {
		s.inProfile = append(s.inProfile, partWithin(b, profile)...)
	}
	if len(s.inProfile) == 0 {
		return fmt.Errorf("no case is inside the profile %s; widen it, or try --sweep", o.Profile)
	}
	if s.selected = among(s.selected, s.inProfile); len(s.selected) == 0 {
		return fmt.Errorf("no case of %s is inside the profile %s; drop a filter, or widen the profile", strings.Join(o.Filter.Args(), " "), o.Profile)
	}
	return nil
}

// partWithin returns nothing for a batch that has no request within a profile, and else its head.
// A sweep asks for every configuration that the profile admits, so those follow, as outlines.
func partWithin(b cases.Batch, profile runner.Hello) []*vectors.Case {
	part, sweeps := []*vectors.Case{b.Head}, strings.Contains(b.Head.ID, "/sweep/")
	admits := func(op string, in *protocol.Values) bool {
		c := &vectors.Case{ID: in.PHY, Op: op, In: in.JSON()}
		admitted := profile.Unclaimed(c) == ""
		if admitted && sweeps {
			part = append(part, c)
		}
		return admitted
	}
	for range b.Cases(admits) {
		return part
	}
	return nil
}

// among returns the cases of a list that another has too.
func among(list, other []*vectors.Case) []*vectors.Case {
	has := map[*vectors.Case]bool{}
	for _, c := range other {
		has[c] = true
	}
	return slices.DeleteFunc(slices.Clone(list), func(c *vectors.Case) bool { return !has[c] })
}

// A heldSource is a source whose greeting is held to the profile.
type heldSource struct {
	source
	profile map[string]runner.Claim
}

func (s heldSource) hello() runner.Hello { return s.source.hello().Within(s.profile) }

// nothingToAsk says why no selected case concerns an adapter, or is nil.
func (s *scope) nothingToAsk(hello runner.Hello) error {
	if slices.ContainsFunc(s.selected, hello.Concerns) {
		return nil
	}
	cause := fmt.Sprintf("the adapter claims %s, and no selected case is of these; change the filters or the claims", term.Join(slices.Sorted(maps.Keys(hello.Claims))))
	if i := slices.IndexFunc(s.selected, func(c *vectors.Case) bool { _, claimed := hello.Claims[c.PHY()]; return claimed }); i >= 0 {
		cause = fmt.Sprintf(`%s is asked only of an adapter that names it; add it to "ops" in the claims`, s.selected[i].Op)
	} else if s.profile != nil {
		cause = strings.Replace(cause, "the filters", "the profile, the filters", 1)
	}
	return withWarnings(cause, hello)
}

// withWarnings words an error that a misspelt claim may be behind.
func withWarnings(cause string, hello runner.Hello) error {
	if warnings := hello.Warnings(); len(warnings) > 0 {
		cause += ". In the claims, " + joinWarnings(warnings)
	}
	return errors.New(cause)
}
