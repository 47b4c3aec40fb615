package faults

import (
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// This file goes between the members of a control field and their codes without any check, which
// the reference will not do.

// numberOf returns a member that is a number, or nil.
func numberOf(v *values, m reference.Member) **int {
	return map[reference.Member]**int{
		reference.NcIndex: &v.Nc, reference.NrIndex: &v.Nr, reference.Grouping: &v.Ng.One, reference.CodebookInformation: &v.Codebook,
		reference.RUStart: &v.RUStart, reference.RUEnd: &v.RUEnd, reference.PartialBW: &v.PartialBW, reference.Matrices: &v.Matrices,
		reference.Remaining: &v.Remaining, reference.Token: &v.Token, reference.Timestamp: &v.Timestamp, reference.FbckType: &v.FbckType,
		reference.DisallowedSubchannels: &v.DisallowedSubchannels,
	}[m]
}

func flagOf(v *values, m reference.Member) **bool {
	return map[reference.Member]**bool{reference.First: &v.First, reference.Initiator: &v.Initiator, reference.Compressed: &v.Compressed}[m]
}

// bias is what a count loses in its subfield.
func bias(m reference.Member) int { return bit(m == reference.NcIndex || m == reference.NrIndex) }

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

// codeOf returns what a member's subfield holds, if the member is there and has a code.
func codeOf(def reference.Definition, v *values, m reference.Member) (code int, known bool) {
	switch m {
	case reference.ChannelWidth:
		if code = slices.IndexFunc(def.Channels, func(c reference.Channel) bool { return string(c.Width) == v.Width }); code >= 0 {
			code = def.Channels[code].Code
		}
		return code, code >= 0
	case reference.Grouping:
		code = slices.Index(def.Groupings, protocol.Or(v.Ng.One))
		return code, code >= 0 && v.Ng.One != nil
	case reference.FeedbackType:
		code = slices.Index(def.Feedbacks, reference.Feedback(v.Feedback))
		return code, code >= 0
	case reference.BitmapPresent:
		return bit(v.DisallowedSubchannels != nil), true
	}
	if number := numberOf(v, m); number != nil && *number != nil {
		return **number - bias(m), true
	}
	if flag := flagOf(v, m); flag != nil && *flag != nil {
		return bit(**flag), true
	}
	return 0, false
}

// setCode sets a member from its subfield. A reserved code leaves it absent.
func setCode(def reference.Definition, v *values, m reference.Member, code int) {
	switch m {
	case reference.ChannelWidth:
		if i := slices.IndexFunc(def.Channels, func(c reference.Channel) bool { return c.Code == code }); i >= 0 {
			v.Width = string(def.Channels[i].Width)
		}
	case reference.Grouping:
		if code < len(def.Groupings) {
			v.Ng = protocol.Ng(def.Groupings[code])
		}
	case reference.FeedbackType:
		if code < len(def.Feedbacks) {
			v.Feedback = string(def.Feedbacks[code])
		}
	default:
		if number := numberOf(v, m); number != nil {
			*number = new(code + bias(m))
		} else if flag := flagOf(v, m); flag != nil {
			*flag = new(code != 0)
		}
	}
}
