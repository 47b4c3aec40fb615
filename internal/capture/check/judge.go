package check

import (
	"fmt"
	"hash/crc32"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

// A judgement applies the rules to one report.
type judgement struct {
	transmitter *Transmitter
	*capture.Report
	facts *phyFacts
}

// judge returns whether the report's values are worth a look: they lie where they should, or nearly.
func (j judgement) judge() (readable bool) {
	j.header()
	switch j.State {
	case capture.Null:
		j.note(kindNullReport, "null report (remaining 7 without first), which no source at hand defines")
		return false
	case capture.ShortControl:
		j.breach(kindControlLength, "control", j.Frame, len(j.Segments[0].Control), func() string {
			return "the frame ends after " + term.Count(len(j.Segments[0].Control), "octet") + " of the MIMO Control field"
		})
		return false
	case capture.InvalidControl:
		problem := j.Err.Error()
		j.breach(kindControlValue, "refuse-config", j.Frame, int(crc32.ChecksumIEEE([]byte(problem))), func() string {
			return fmt.Sprintf("in the MIMO Control field % x, %s", j.Segments[0].Control, problem)
		})
		return false
	}
	j.reservedBits()
	switch {
	case j.State == capture.Incomplete:
		j.note(kindMissingSegment, "the capture lacks a segment, which the sniffer may have missed; the report was not judged")
	case j.State == capture.Altered:
		j.note(kindAlteredSegments, j.State.String()+"; the report was not judged")
	case j.Unsettled():
		j.note(kindUnsettled, "no source settles whether this may be sent, so the report was not judged")
	case j.State == capture.UnknownLayout:
		j.note(kindUnsettled, "no source says how the bitmap thins out the subcarriers, so the report was not judged")
	default:
		j.segments()
		if j.length() {
			j.padding()
			return true
		}
		return max(j.Extra(), -j.Extra()) < j.Config().Nr // as a wrong count of SNRs makes it
	}
	return false
}

func (j judgement) note(kind, message string) {
	j.record(observation{kind: kind, frame: j.Frame, describe: func() (string, []Fit) { return j.Name + ": " + message, nil }})
}

// breach records that a frame breaks the PHY's requirement on a topic.
func (j judgement) breach(kind, topic string, frame, variant int, message func() string) {
	j.record(observation{kind: kind, variant: variant, frame: frame, broken: j.Requirement(topic), describe: func() (string, []Fit) {
		return j.Name + ": " + message(), nil
	}})
}

func (j judgement) header() {
	for i := range j.Segments {
		if j.Segments[i].Fragment != 0 {
			j.note(kindFragmentNumber, "the MAC header has a fragment number other than 0, for which some decoders drop the report")
			return
		}
	}
}

func (j judgement) reservedBits() {
	for i := range j.Segments {
		s := &j.Segments[i]
		if capture.WordOf(s.Control)&j.facts.reservedMask == 0 {
			continue
		}
		for _, reserved := range j.facts.reserved {
			if reserved.Read(s.Control) != 0 {
				j.breach(kindReservedBits, "control-reserved", s.Frame, reserved.Offset, func() string {
					return fmt.Sprintf("reserved bits %d to %d of the MIMO Control field are not 0 (first seen: % x)",
						reserved.Offset, reserved.Offset+reserved.Bits-1, s.Control)
				})
			}
		}
	}
}

func (j judgement) segments() {
	for i := range j.Segments {
		if s := &j.Segments[i]; s.First != (i == 0) && j.PHY.Has(reference.First) {
			j.breach(kindFirstSegment, "segments", s.Frame, min(i, 1), func() string {
				if s.First {
					return "First is set on a later segment"
				}
				return "First is not set on the first segment, although the length shows that none is missing before it"
			})
		}
	}
	last := len(j.Segments) - 1
	for i, s := range j.Segments[1:] {
		length, firstLength := len(s.Octets), len(j.Segments[0].Octets)
		if length == 0 || length > firstLength || length < firstLength && i+1 < last {
			j.breach(kindSegmentLengths, "segment-lengths", s.Frame, 0, func() string {
				lengths := make([]int, len(j.Segments))
				for i := range lengths {
					lengths[i] = len(j.Segments[i].Octets)
				}
				return "the segments are cut unevenly or one is empty (first seen: " + term.Join(lengths) + " octets)"
			})
			return
		}
	}
}

// paddings returns at which bits the padding of the report and that of the MU Exclusive report begin.
// Each runs to the end of its octet.
func paddings(size reference.Size) [2]int {
	return [2]int{size.ReportBits, 8*size.Octets - (-size.MUExclusiveBits & 7)}
}

func (j judgement) padding() {
	for i, end := range paddings(j.Size) {
		if end%8 == 0 {
			continue
		}
		if bits := j.Octets[end/8] >> (end % 8); bits != 0 {
			j.breach(kindPadding, j.paddingTopic(), j.Frame, i, func() string {
				return fmt.Sprintf("the padding from octet %d bit %d of the report is not 0 (first seen: %0*b)", end/8, end%8, -end&7, bits)
			})
		}
	}
}

// paddingTopic returns the topic under which the padding is judged: that of the report's provisional
// part if it has one.
func (j judgement) paddingTopic() string {
	switch feedback := j.Config().Feedback; {
	case feedback == reference.CQI:
		return "cqi"
	case feedback == reference.MU && j.Requirement(protocol.MUExclusivePadding) != nil:
		return protocol.MUExclusivePadding
	}
	return "padding"
}
