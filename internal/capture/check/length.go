package check

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

const (
	// fcsLength octets after a report may be a checksum that the sniffer did not announce.
	fcsLength = 4
	// Up to maxTrailer octets too easily match some mistake by chance, so only a misprint of the
	// document is believed to be behind them.
	maxTrailer = 8
)

// length judges the report's length, and returns whether its subfields lie where they should.
//
// No source forbids octets after a report, so they are a note. They are a wrong length only when
// a known mistake gives exactly that many, and they do not look like a trailer.
func (j judgement) length() bool {
	extra := j.Extra()
	if extra == 0 {
		return true
	}
	o := observation{kind: kindLength, variant: extra, frame: j.Frame, broken: j.Requirement(j.lengthTopic())}
	o.describe = func() (string, []Fit) {
		return fmt.Sprintf("%s: the report has %s where %d are due", j.Name, term.Count(len(j.Octets), "octet"), j.Size.Octets), j.fits()
	}
	convinces := func(f Fit) bool { return f.misprint || !f.guess && extra > maxTrailer }
	if extra < 0 || !j.endsInTrailer() && slices.ContainsFunc(j.fits(), convinces) {
		j.record(o)
		return false
	}
	o.kind, o.broken = kindExtraOctets, nil
	o.describe = func() (string, []Fit) {
		return fmt.Sprintf("%s: %s after the report, which no rule forbids", j.Name, term.Count(extra, "octet")),
			slices.DeleteFunc(slices.Clone(j.fits()), func(f Fit) bool { return f.guess })
	}
	j.record(o)
	return true
}

// lengthTopic blames the MU Exclusive report only if there is room for the matrices, and its
// padding only if there is room for all else.
func (j judgement) lengthTopic() string {
	switch feedback, bits := j.Config().Feedback, 8*len(j.Octets); {
	case feedback == reference.CQI:
		return "cqi"
	case feedback != reference.MU, bits < j.Size.ReportBits, j.Extra() > 0:
		return "report-layout"
	case bits < j.Size.ReportBits+j.Size.MUExclusiveBits:
		return "mu-exclusive"
	}
	return j.paddingTopic()
}

// endsInTrailer reports whether the octets after the report are few, a vendor's element, or a
// filler unlike the report.
func (j judgement) endsInTrailer() bool {
	const vendorSpecific = 221
	matrices, rest := j.Octets[j.Size.Octets/2:j.Size.Octets], j.Octets[j.Size.Octets:]
	if len(rest) <= fcsLength || rest[0] == vendorSpecific && int(rest[1]) == len(rest)-2 {
		return true
	}
	return bytes.Count(rest, rest[:1]) == len(rest) && bytes.Count(matrices, rest[:1]) < len(matrices)
}
