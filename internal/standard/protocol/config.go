package protocol

import (
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

// Or returns a member's value, or the zero value if it is absent.
func Or[T any](member *T) (value T) {
	if member != nil {
		value = *member
	}
	return value
}

// ifHas returns a member that is present only in a PHY with its subfield.
func ifHas[T any](p *reference.PHY, m reference.Member, value T) *T {
	if !p.Has(m) {
		return nil
	}
	return &value
}

// FromBand returns phy and the members of a band.
func FromBand(p *reference.PHY, b reference.Band) *Values {
	return &Values{Settings: Settings{
		PHY: p.Name(), Width: string(b.Width), Ng: Ng(b.Ng),
		RUStart:   ifHas(p, reference.RUStart, b.RUStart),
		RUEnd:     ifHas(p, reference.RUEnd, b.RUEnd),
		PartialBW: ifHas(p, reference.PartialBW, b.PartialBW),
	}}
}

// FromConfig returns phy and the members of a configuration, as size and decode take them.
func FromConfig(p *reference.PHY, c reference.Config) *Values {
	v := FromBand(p, c.Band)
	v.Nr, v.Nc, v.Feedback, v.Codebook = new(c.Nr), new(c.Nc), string(c.Feedback), new(c.Codebook)
	if c.Ng == reference.Dynamic {
		v.Matrices = ifHas(p, reference.Matrices, c.Matrices)
	}
	return v
}

// FromControl returns what control_encode takes.
func FromControl(p *reference.PHY, c reference.Control) *Values {
	v := FromConfig(p, c.Config)
	v.Remaining = ifHas(p, reference.Remaining, c.Remaining)
	v.First = ifHas(p, reference.First, c.First)
	v.Token = ifHas(p, reference.Token, c.Token)
	v.Timestamp = ifHas(p, reference.Timestamp, c.Timestamp)
	v.Initiator = ifHas(p, reference.Initiator, c.Initiator)
	v.FbckType = ifHas(p, reference.FbckType, c.FbckType)
	v.Compressed = ifHas(p, reference.Compressed, c.Compressed)
	v.Matrices = ifHas(p, reference.Matrices, c.Matrices)
	if c.BitmapPresent {
		v.DisallowedSubchannels = ifHas(p, reference.DisallowedSubchannels, c.DisallowedSubchannels)
	}
	return v
}

// Band returns the band, with zero for absent members.
func (s *Settings) Band() reference.Band {
	return reference.Band{
		Width: reference.Width(s.Width), Ng: Or(s.Ng.One),
		RUStart: Or(s.RUStart), RUEnd: Or(s.RUEnd), PartialBW: Or(s.PartialBW),
	}
}

// Config returns the configuration, with zero for absent members. A request to encode gives the
// count of dynamic subcarriers by listing them.
func (v *Values) Config() reference.Config {
	c := reference.Config{
		Band: v.Band(), Nr: Or(v.Nr), Nc: Or(v.Nc),
		Feedback: reference.Feedback(v.Feedback), Codebook: Or(v.Codebook), Matrices: Or(v.Matrices),
	}
	if len(v.Tones) > 0 {
		c.Matrices = len(v.Tones) - 1
	}
	return c
}

// Control returns the control field, with zero for absent members.
func (v *Values) Control() reference.Control {
	return reference.Control{
		Config: v.Config(), Remaining: Or(v.Remaining), First: Or(v.First), Token: Or(v.Token),
		BitmapPresent: v.DisallowedSubchannels != nil, DisallowedSubchannels: Or(v.DisallowedSubchannels),
		Timestamp: Or(v.Timestamp), Initiator: Or(v.Initiator), FbckType: Or(v.FbckType), Compressed: Or(v.Compressed),
	}
}

// MUExclusivePadding is the topic of the requirement on a request that [Settings.PadsMUExclusive].
const MUExclusivePadding = "mu-exclusive-padding"

// PadsMUExclusive reports whether a request is about an MU report whose matrices or delta SNRs do not
// end on an octet.
func (s *Settings) PadsMUExclusive(op string) bool {
	p, err := standard.Lookup(s.PHY)
	if err != nil || s.Feedback != string(reference.MU) || op != Size && op != Encode && op != Decode && !IsWholeDevice(op) {
		return false
	}
	layout, err := p.Layout((&Values{Settings: *s}).Config())
	if err != nil {
		return false
	}
	size := layout.Size()
	return size.MUExclusiveBits > 0 && (size.ReportBits%8 != 0 || size.MUExclusiveBits%8 != 0)
}
