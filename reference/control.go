package reference

import (
	"fmt"
	"slices"
)

// Control is a MIMO Control field, or for EDMG the content of the MIMO Feedback Control element.
// A PHY ignores the members that it does not have.
type Control struct {
	Config
	Remaining int  // how many segments follow this one
	First     bool // whether this segment is the first
	Token     int  // the sounding dialog token

	BitmapPresent         bool // HE: whether DisallowedSubchannels is sent
	DisallowedSubchannels int

	Timestamp int // CMMG

	Initiator  bool // EDMG Link Type
	FbckType   int  // EDMG MIMO FBCK-TYPE
	Compressed bool // EDMG Feedback Type
}

// EncodeControl returns the octets of a control field, with reserved bits zero.
func (p *PHY) EncodeControl(c Control) ([]byte, error) {
	if err := p.checkControl(c); err != nil {
		return nil, err
	}
	octets := make([]byte, p.controlOctets(c.BitmapPresent))
	for _, s := range p.def.Control {
		if !s.valid() || s.Optional && !c.BitmapPresent {
			continue
		}
		code, bias := p.code(&c, s.Member), indexBias(s.Member)
		if err := checkRange(string(s.Member), code+bias, bias, 1<<s.Bits-1+bias); err != nil {
			return nil, err
		}
		writeBits(octets, s.Offset, code)
	}
	return octets, nil
}

// DecodeControl reads the control field at the start of octets, and also returns its length.
// Reserved bits are ignored; a reserved value is an error. Where two widths share a code, as 160
// and 80+80 do, the contiguous one is returned.
func (p *PHY) DecodeControl(octets []byte) (Control, int, error) {
	present, _ := p.subfield(BitmapPresent)
	c := Control{Config: Config{Feedback: SU}, BitmapPresent: present.Read(octets) != 0}
	n := p.controlOctets(c.BitmapPresent)
	if err := checkOctets("control field", len(octets), n); err != nil {
		return Control{}, 0, err
	}
	for _, s := range p.def.Control {
		if s.Optional && !c.BitmapPresent {
			continue
		}
		if err := p.setCode(&c, s.Member, s.Read(octets)); err != nil {
			return Control{}, 0, err
		}
	}
	if err := p.checkControl(c); err != nil {
		return Control{}, 0, err
	}
	return c, n, nil
}

func (p *PHY) checkControl(c Control) error {
	if _, err := p.checkConfig(c.Config); err != nil || p.def.CheckControl == nil {
		return err
	}
	return p.def.CheckControl(c)
}

func (p *PHY) controlOctets(withOptional bool) int {
	end := 0
	for _, s := range p.def.Control {
		if s.valid() && (withOptional || !s.Optional) {
			end = max(end, s.Offset+s.Bits)
		}
	}
	return octetsFor(end)
}

// indexBias is 1 for the counts that are sent minus one.
func indexBias(m Member) int {
	if m == NcIndex || m == NrIndex {
		return 1
	}
	return 0
}

// code returns what the subfield of a checked Control holds.
func (p *PHY) code(c *Control, m Member) int {
	switch m {
	case ChannelWidth:
		channel, _ := p.channel(c.Width)
		return channel.Code
	case Grouping:
		return slices.Index(p.def.Groupings, c.Ng)
	case FeedbackType:
		return slices.Index(p.def.Feedbacks, c.Feedback)
	}
	if number := c.number(m); number != nil {
		return *number - indexBias(m)
	}
	if flag := c.flag(m); flag != nil && *flag {
		return 1
	}
	return 0
}

func (p *PHY) setCode(c *Control, m Member, code int) (err error) {
	switch m {
	case ChannelWidth:
		i := slices.IndexFunc(p.def.Channels, func(ch Channel) bool { return ch.Code == code })
		if i < 0 {
			return invalid(string(m), fmt.Sprintf("the reserved code %d", code), "the code of a channel width")
		}
		c.Width = p.def.Channels[i].Width
	case Grouping:
		c.Ng, err = byCode(m, p.def.Groupings, code)
	case FeedbackType:
		c.Feedback, err = byCode(m, p.def.Feedbacks, code)
	default:
		if number := c.number(m); number != nil {
			*number = code + indexBias(m)
		} else if flag := c.flag(m); flag != nil {
			*flag = code != 0
		}
	}
	return err
}

func byCode[T any](m Member, values []T, code int) (value T, err error) {
	if code >= len(values) {
		return value, invalid(string(m), fmt.Sprintf("the reserved code %d", code), fmt.Sprintf("codes 0 to %d", len(values)-1))
	}
	return values[code], nil
}

func (c *Control) number(m Member) *int {
	switch m {
	case NcIndex:
		return &c.Nc
	case NrIndex:
		return &c.Nr
	case CodebookInformation:
		return &c.Codebook
	case RUStart:
		return &c.RUStart
	case RUEnd:
		return &c.RUEnd
	case PartialBW:
		return &c.PartialBW
	case Matrices:
		return &c.Matrices
	case Remaining:
		return &c.Remaining
	case Token:
		return &c.Token
	case Timestamp:
		return &c.Timestamp
	case FbckType:
		return &c.FbckType
	case DisallowedSubchannels:
		return &c.DisallowedSubchannels
	}
	return nil
}

func (c *Control) flag(m Member) *bool {
	switch m {
	case First:
		return &c.First
	case Initiator:
		return &c.Initiator
	case Compressed:
		return &c.Compressed
	case BitmapPresent:
		return &c.BitmapPresent
	}
	return nil
}
