package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// blankOctets is more than any 2×1 report that is asked for takes, so that tshark's own
// count, and not the end of the frame, ends its list.
var blankOctets = map[reference.Feedback]int{reference.SU: 400, reference.MU: 900}

// listingFrame returns a frame that makes tshark list the subcarriers of a band.
func listingFrame(feedback reference.Feedback) func(*reference.PHY, *protocol.Values) (synth.Frame, error) {
	return func(p *reference.PHY, in *protocol.Values) (synth.Frame, error) {
		c := reference.Config{Band: in.Band(), Nr: 2, Nc: 1, Feedback: feedback}
		return wrap(p, c, make([]byte, blankOctets[feedback]))
	}
}

func reportFrame(p *reference.PHY, in *protocol.Values) (synth.Frame, error) {
	return wrap(p, in.Config(), in.Hex)
}

// controlFrame ends with the control field, since anything after it would complete a short one.
func controlFrame(p *reference.PHY, in *protocol.Values) (synth.Frame, error) {
	return synth.Feedback(p, in.Hex, nil)
}

// wrap puts an unsegmented report behind its MIMO Control field. Unlike the reference it writes any
// value that fits its subfield, because refusing an invalid one is tshark's job.
func wrap(p *reference.PHY, c reference.Config, report []byte) (synth.Frame, error) {
	def := p.Definition()
	width := -1
	if i := slices.IndexFunc(def.Channels, func(ch reference.Channel) bool { return ch.Width == c.Width }); i >= 0 {
		width = def.Channels[i].Code
	}
	codes := map[reference.Member]int{
		reference.NcIndex:             c.Nc - 1,
		reference.NrIndex:             c.Nr - 1,
		reference.ChannelWidth:        width,
		reference.Grouping:            slices.Index(def.Groupings, c.Ng),
		reference.FeedbackType:        slices.Index(def.Feedbacks, c.Feedback),
		reference.CodebookInformation: c.Codebook,
		reference.RUStart:             c.RUStart,
		reference.RUEnd:               c.RUEnd,
		reference.PartialBW:           c.PartialBW,
		reference.First:               1,
	}
	var bits uint64
	length := 0
	for _, s := range def.Control {
		if s.Optional {
			continue
		}
		code := codes[s.Member]
		if code < 0 || code >= 1<<s.Bits {
			return synth.Frame{}, unsupported(fmt.Sprintf("no frame can carry this %s to tshark", s.Member))
		}
		bits, length = bits|uint64(code)<<s.Offset, max(length, s.Offset+s.Bits)
	}
	var control []byte
	for offset := 0; offset < length; offset += 8 {
		control = append(control, byte(bits>>offset))
	}
	return synth.Feedback(p, control, report)
}

// unsupported is the reason for a reply of that name.
type unsupported string

func (u unsupported) Error() string { return string(u) }
func (u unsupported) Unwrap() error { return errors.ErrUnsupported }
