package run

import (
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// declare puts a profile into words, given the cases inside it. The caveats are what it holds
// beyond the claims, or without any case.
func declare(profile, claims map[string]runner.Claim, inside []*vectors.Case) (d *reports.Profile, caveats []string) {
	d = &reports.Profile{Claims: profile}
	var otherPHYs []string
	for _, p := range standard.PHYs() {
		stated, ok := profile[p.Name()]
		title := strings.ToUpper(p.Name())
		if !ok {
			otherPHYs = append(otherPHYs, title)
			continue
		}
		say := func(list *[]string, lead string, phrases []string) {
			if len(phrases) > 0 {
				*list = append(*list, lead+title+": "+strings.Join(phrases, "; "))
			}
		}
		asked := reachOf(p, ofPHY(inside, p))
		// A member that is absent stands for all that the suite can ask, and so for no more.
		supported := extentOf(p, stated).keep(func(aspect int, name string) bool { return states(stated)[aspect] || asked.has(aspect, name) })
		say(&d.Supports, "", supported.words(p))
		say(&d.LeavesOut, "", append(leftOut(p, supported), omittedWords(stated.Omits)...))
		untested := supported.less(asked.extent)
		say(&d.Untested, "", untested.words(p))
		// Without MU feedback delta_tones has nothing to do. Any other operation is left unproven.
		if ops := slices.DeleteFunc(untested[operations], func(op string) bool { return op == protocol.DeltaTones }); len(ops) > 0 {
			say(&caveats, "in the profile, but without a case, which --sweep may have: ", []string{plural("operation", ops)})
		}
		switch claim, claimed := claims[p.Name()]; {
		case !claimed:
			caveats = append(caveats, "in the profile, but not claimed: "+title)
		case len(asked.extent[operations]) == 0:
			caveats = append(caveats, "no valid case is inside the profile of "+title)
		default:
			omits := slices.DeleteFunc(slices.Clone(claim.Omits), func(name string) bool { return slices.Contains(stated.Omits, name) || !asked.members[name] })
			say(&caveats, "in the profile, but not claimed: ", append(supported.less(extentOf(p, claim)).words(p), omittedWords(omits)...))
		}
	}
	if len(otherPHYs) > 0 {
		d.LeavesOut = append(d.LeavesOut, "all of "+term.Join(otherPHYs))
	}
	return d, caveats
}

// states tells for each aspect whether a claim spells it out.
func states(c runner.Claim) [aspects]bool {
	return [aspects]bool{
		operations: c.Ops != nil, widths: c.Widths != nil, groupings: c.Ng != nil, feedbacks: c.Feedback != nil,
		codebooks: c.Codebooks != nil, shapes: c.Shapes != nil || c.MaxNr != 0 || c.MaxNc != 0,
	}
}

// leftOut passes over an aspect that the extent's operations have no use for, as tones has none
// for codebooks.
func leftOut(p *reference.PHY, e extent) (phrases []string) {
	for aspect, names := range wholeOf(p).less(e) {
		switch {
		case len(names) == 0, len(e[aspect]) == 0 && aspect < partialBands:
		case aspect == operations && len(names) > worthListing:
			phrases = append(phrases, "every other operation")
		case aspect == shapes && len(names) > worthListing:
			phrases = append(phrases, "every other shape")
		default:
			phrases = append(phrases, phrase(p, aspect, names))
		}
	}
	return phrases
}

func omittedWords(members []string) []string {
	if len(members) == 0 {
		return nil
	}
	return []string{term.Join(members) + " in answers"}
}

func ofPHY(list []*vectors.Case, p *reference.PHY) []*vectors.Case {
	return slices.DeleteFunc(slices.Clone(list), func(c *vectors.Case) bool { return c.PHY() != p.Name() })
}

// inPart says how far some judged cases go, and what was not looked for in their answers.
func inPart(p *reference.PHY, judged []*vectors.Case, tested reach, omits []string) string {
	// Of an aspect that has all its values there is nothing to say.
	usual := extentOf(p, runner.Claim{})
	lacking := usual.less(tested.extent)
	text := "in part: " + term.Count(len(judged), "case")
	if only := tested.keep(func(aspect int, _ string) bool { return len(lacking[aspect]) > 0 }).words(p); len(only) > 0 {
		text += "; only " + strings.Join(only, "; ")
	}
	without := append(lacking.keep(func(aspect int, _ string) bool { return aspect >= partialBands }).words(p), omittedWords(omits)...)
	if len(without) > 0 {
		text += "; without " + strings.Join(without, " or ")
	}
	return text
}
