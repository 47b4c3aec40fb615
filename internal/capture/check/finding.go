package check

import (
	"slices"

	"github.com/bfconform/bfconform/vectors"
)

// The kinds of finding, as the JSON report names them.
const (
	kindControlLength   = "control_length"
	kindControlValue    = "control_value"
	kindReservedBits    = "reserved_bits"
	kindLength          = "length"
	kindPadding         = "padding"
	kindFirstSegment    = "first_segment"
	kindSegmentLengths  = "segment_lengths"
	kindExtraOctets     = "extra_octets"
	kindFragmentNumber  = "fragment_number"
	kindMissingSegment  = "missing_segment"
	kindAlteredSegments = "altered_segments"
	kindNullReport      = "null_report"
	kindUnsettled       = "unsettled"
)

// maxVariants is how many findings of one kind a transmitter gets before the rest are counted
// together, so that a device that sends noise does not make a report as long as its capture.
const maxVariants = 16

// An observation is one finding in one report.
type observation struct {
	kind string
	// variant tells apart the findings of one kind and configuration.
	variant int
	frame   int
	// broken is the requirement that the report breaks, or nil for a note.
	broken *vectors.Requirement
	// describe is called only for the first report with the finding.
	describe func() (message string, fits []Fit)
}

type findingKey struct {
	kind, format string
	variant      int
	list         *[]*Finding
}

// record files an observation as a violation, an advisory or a note.
func (j judgement) record(o observation) {
	t := j.transmitter
	list := &t.Notes
	var doubt *vectors.Requirement
	if o.broken != nil {
		if list, doubt = &t.Violations, j.Doubt(); doubt != nil || o.broken.Standing == vectors.Provisional {
			list = &t.Advisories
		}
	}
	key := findingKey{o.kind, j.Name, o.variant, list}
	if t.findings[key] == nil && t.variants[o.kind] >= maxVariants {
		key = findingKey{kind: o.kind, format: j.PHY.Name(), list: list}
		o.describe = says("more of the kind " + o.kind + ", too varied to list")
	}
	f := t.findings[key]
	if f == nil {
		f = &Finding{Kind: o.kind}
		f.Message, f.Fits = o.describe()
		if o.broken != nil {
			f.Citation = cite(o.broken, doubt, f.Fits)
		}
		t.findings[key], *list = f, append(*list, f)
		t.variants[o.kind]++
	}
	f.Add(o.frame)
}

func says(message string) func() (string, []Fit) {
	return func() (string, []Fit) { return message, nil }
}

// cite adds to a requirement's comments those of the known faults that fit.
func cite(r, doubt *vectors.Requirement, fits []Fit) *Citation {
	c := &Citation{Requirement: r.ID, Rule: r.Rule, Standing: r.Standing, Clauses: r.Clauses, CIDs: append([]int{}, r.CIDs...)}
	if doubt != nil && r.Standing != vectors.Provisional {
		c.RestsOn = doubt.ID
	}
	for _, fit := range fits {
		c.CIDs = append(c.CIDs, fit.cids...)
	}
	slices.Sort(c.CIDs)
	c.CIDs = slices.Compact(c.CIDs)
	return c
}
