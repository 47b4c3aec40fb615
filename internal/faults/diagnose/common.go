package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
)

// A trait is something that a case may have in common with others.
type trait struct {
	format string
	most   int // values that still make a description
	of     func(o *Observation, s *protocol.Values) string
}

func number(member *int) string {
	if member == nil {
		return ""
	}
	return fmt.Sprint(*member)
}

// traits are in the order in which they are told.
var traits = []trait{
	{"%s", 5, func(o *Observation, _ *protocol.Values) string { return strings.ToUpper(o.Case.PHY()) }},
	{"%s", 1, func(o *Observation, _ *protocol.Values) string {
		return map[bool]string{true: "valid inputs", false: "invalid inputs"}[o.Case.Refusal == ""]
	}},
	{"token %s", 1, func(_ *Observation, s *protocol.Values) string { return number(s.Token) }},
	{"remaining %s", 1, func(_ *Observation, s *protocol.Values) string { return number(s.Remaining) }},
	{"%s MHz", 2, func(_ *Observation, s *protocol.Values) string { return s.Width }},
	{"Ng %s", 2, func(_ *Observation, s *protocol.Values) string {
		if s.Ng.One != nil && *s.Ng.One == reference.Dynamic {
			return "dynamic"
		}
		return number(s.Ng.One)
	}},
	{"ru_start %s", 2, func(_ *Observation, s *protocol.Values) string { return number(s.RUStart) }},
	{"ru_end %s", 2, func(_ *Observation, s *protocol.Values) string { return number(s.RUEnd) }},
	{"partial_bw %s", 2, func(_ *Observation, s *protocol.Values) string { return number(s.PartialBW) }},
	{"Nr %s", 4, func(_ *Observation, s *protocol.Values) string { return number(s.Nr) }},
	{"Nc %s", 4, func(_ *Observation, s *protocol.Values) string { return number(s.Nc) }},
	{"%s feedback", 1, func(_ *Observation, s *protocol.Values) string { return strings.ToUpper(s.Feedback) }},
	{"codebook %s", 1, func(_ *Observation, s *protocol.Values) string { return number(s.Codebook) }},
	{"%s SNR", 1, func(_ *Observation, s *protocol.Values) string { return s.Kind }},
	{"in %s", 5, func(o *Observation, _ *protocol.Values) string { return o.Case.Op }},
}

// A profile is a case's value of each trait, or "" where it has none.
type profile []string

func profileOf(o *Observation) profile {
	s := &protocol.Values{Settings: protocol.SettingsOf(o.Case.Op, o.Case.In, o.Case.Out)}
	if control := map[string][]byte{protocol.ControlEncode: o.Case.In, protocol.ControlDecode: o.Case.Out}[o.Case.Op]; control != nil {
		s, _ = protocol.Parse(control) // what does not parse is no trait
	}
	p := make(profile, len(traits))
	for i, t := range traits {
		p[i] = t.of(o, s)
	}
	return p
}

// A description holds, for each trait, the values that it allows, or nil for any.
type description [][]string

func (d description) count(profiles []profile) (n int) {
next:
	for _, p := range profiles {
		for i, allowed := range d {
			if allowed != nil && !slices.Contains(allowed, p[i]) {
				continue next
			}
		}
		n++
	}
	return n
}

// describe finds what all failures share, and drops whatever no pass lacks. It also counts the
// passes that fit the description.
func describe(failures, passes []profile) (description, int) {
	d := make(description, len(traits))
	for i, t := range traits {
		for _, p := range failures {
			if !slices.Contains(d[i], p[i]) && len(d[i]) <= t.most {
				d[i] = append(d[i], p[i])
			}
		}
		if slices.Sort(d[i]); len(d[i]) > t.most || d[i][0] == "" {
			d[i] = nil
		}
	}
	fitting := d.count(passes)
	// The PHY stays. Of two traits that say the same, the one that is told later goes.
	for i := len(d) - 1; i > 0; i-- {
		kept := d[i]
		if d[i] = nil; d.count(passes) > fitting {
			d[i] = kept
		}
	}
	return d, fitting
}

func (d description) String() string {
	var words []string
	for i, allowed := range d {
		if allowed != nil {
			words = append(words, fmt.Sprintf(traits[i].format, strings.Join(allowed, " or ")))
		}
	}
	return "only " + strings.Join(words, ", ")
}

// clusters says what failures have in common that the passes lack: all together if that sets them
// apart, and else PHY by PHY.
func clusters(unexplained []*Observation, seen []Observation) (list []reports.Cluster) {
	if len(unexplained) == 0 {
		return nil
	}
	var failures, passes []profile
	for i := range seen {
		if seen[i].Status == runner.Passed {
			passes = append(passes, profileOf(&seen[i]))
		}
	}
	if len(passes) == 0 {
		return []reports.Cluster{{InCommon: "no case passed, so nothing sets them apart", Cases: len(unexplained)}}
	}
	var byPHY [][]profile
	for _, o := range unexplained {
		p := profileOf(o)
		i := slices.IndexFunc(byPHY, func(group []profile) bool { return group[0][0] == p[0] })
		if i < 0 {
			i, byPHY = len(byPHY), append(byPHY, nil)
		}
		failures, byPHY[i] = append(failures, p), append(byPHY[i], p)
	}
	if _, fitting := describe(failures, passes); fitting == 0 {
		byPHY = [][]profile{failures}
	}
	for _, group := range byPHY {
		d, fitting := describe(group, passes)
		cluster := reports.Cluster{InCommon: d.String(), Cases: len(group)}
		if fitting > 0 {
			cluster.InCommon += fmt.Sprintf("; but %s like these passed", term.Count(fitting, "case"))
		}
		list = append(list, cluster)
	}
	return list
}
