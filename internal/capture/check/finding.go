package check

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/capture"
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
	kindMisread         = "misread"
	kindExchange        = "exchange"
	kindNoise           = "noise"
	kindRisingSNR       = "rising_snr"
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
	// inferred is set if the breach follows only from radio or from other frames, and so is an advisory.
	inferred bool
	// describe is called only for the first report with the finding.
	describe func() (message string, fits []Fit)
}

type findingKey struct {
	kind, format string
	variant      int
	list         *[]*Finding
}

// A subject is what a finding is about: one transmitter's reports of one format.
type subject struct {
	transmitter *Transmitter
	*capture.Format
}

// A sighting is a frame in which something was seen, and whether a right FCS vouches for it.
type sighting struct {
	frame    int
	verified bool
}

type sightings struct {
	capture.Tally
	Unverified int `json:"unverified,omitempty"`
}

func (s *sightings) add(one sighting) {
	s.Add(one.frame)
	s.Unverified += count(!one.verified)
}

func (s *sightings) merge(other sightings) {
	for _, frame := range other.Frames {
		s.Add(frame)
	}
	s.Count, s.Unverified = s.Count+other.Count-len(other.Frames), s.Unverified+other.Unverified
}

// caveat says which of the frames may have been hit on the air.
func (s *sightings) caveat() string {
	switch s.Unverified {
	case 0:
		return ""
	case s.Count:
		return ". The checksum (FCS) could not be verified, so the air or the sniffer may be the cause"
	}
	return fmt.Sprintf(". The checksum (FCS) could not be verified in %d of these %d", s.Unverified, s.Count)
}

func (j judgement) record(o observation) {
	subject{j.transmitter, j.Format}.file(o).add(sighting{o.frame, j.Verified()})
}

// file returns the violation, advisory or note under which an observation counts.
func (s subject) file(o observation) *Finding {
	t := s.transmitter
	list := &t.Notes
	var doubt *vectors.Requirement
	if o.broken != nil {
		if list, doubt = &t.Violations, s.Doubt(); doubt != nil || o.inferred || o.broken.Standing == vectors.Provisional {
			list = &t.Advisories
		}
	}
	key := findingKey{o.kind, s.Name, o.variant, list}
	if t.findings[key] == nil && t.variants[o.kind] >= maxVariants {
		key = findingKey{kind: o.kind, format: s.PHY.Name(), list: list}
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
	return f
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
