package reference

import (
	"cmp"
	"iter"
	"slices"
)

// A PHY is the feedback format of one amendment.
type PHY struct {
	def Definition
}

// New returns the PHY that a copy of d defines. A flaw in d shows as an error from the method
// that needs the flawed part.
func New(d Definition) *PHY { return &PHY{def: d.clone()} }

// Definition returns a copy of the PHY's definition.
func (p *PHY) Definition() Definition { return p.def.clone() }

// Name returns the PHY's name in lower case.
func (p *PHY) Name() string { return p.def.Name }

// Tones lists the subcarriers for which a matrix is sent, in the order of the report.
func (p *PHY) Tones(b Band) ([]Subcarrier, error) {
	tones, err := p.tones(b, p.def.Tones, "a list of subcarriers")
	return slices.Clone(tones), err
}

// DeltaTones lists the subcarriers of the MU Exclusive report. b.Ng is Ng, not Ng′.
func (p *PHY) DeltaTones(b Band) ([]Subcarrier, error) {
	tones, err := p.tones(b, p.def.DeltaTones, "an MU Exclusive report")
	return slices.Clone(tones), err
}

func (p *PHY) tones(b Band, list func(Band) ([]Subcarrier, error), what string) ([]Subcarrier, error) {
	if err := p.checkWidthAndNg(b); err != nil {
		return nil, err
	}
	if list == nil {
		return nil, p.lacks(what)
	}
	if b.Ng == Dynamic {
		return nil, invalid("ng", b.Ng, "a fixed grouping, since a dynamic report lists its own subcarriers")
	}
	return list(b)
}

// Bands yields every valid band, by width and then by Ng, without dynamic grouping.
func (p *PHY) Bands() iter.Seq[Band] {
	return func(yield func(Band) bool) {
		for _, channel := range p.def.Channels {
			for _, ng := range p.def.Groupings {
				for b := range p.ranges(channel) {
					b.Ng = ng
					if _, err := p.tones(b, p.def.Tones, ""); err == nil && !yield(b) {
						return
					}
				}
			}
		}
	}
}

// ranges yields what the range members can express in a channel, valid or not.
func (p *PHY) ranges(c Channel) iter.Seq[Band] {
	partial, _ := p.subfield(PartialBW)
	return func(yield func(Band) bool) {
		for start := range max(c.RUs, 1) {
			for end := start; end < max(c.RUs, 1); end++ {
				for info := range 1 << partial.Bits {
					if !yield(Band{Width: c.Width, RUStart: start, RUEnd: end, PartialBW: info}) {
						return
					}
				}
			}
		}
	}
}

// Codebook returns the angle widths that a value of Codebook Information stands for.
func (p *PHY) Codebook(f Feedback, information int) (Codebook, error) {
	if err := p.checkFeedback(f); err != nil {
		return Codebook{}, err
	}
	codebooks := p.def.Codebooks[f]
	if len(codebooks) == 0 {
		return Codebook{}, invalid("feedback", f, "a kind that carries angles")
	}
	if err := checkRange("codebook", information, 0, len(codebooks)-1); err != nil {
		return Codebook{}, err
	}
	return codebooks[information], codebooks[information].check()
}

// SNR returns the coding of one kind of SNR.
func (p *PHY) SNR(kind SNRKind) (SNRFormat, error) {
	format, ok := p.def.SNRs[kind]
	if !ok {
		return format, notOneOf("kind", kind, slices.DeleteFunc([]SNRKind{AverageSNR, DeltaSNR, CQISNR}, func(k SNRKind) bool {
			_, has := p.def.SNRs[k]
			return !has
		}))
	}
	return format, format.check()
}

// Groupings lists, ascending, the values of Ng that a capability field allows.
func (p *PHY) Groupings(capability int) ([]int, error) {
	c := p.def.Capability
	if c == nil || c.Groupings == nil || c.Bits < 0 {
		return nil, p.lacks("a capability field for groupings")
	}
	if err := checkFits("capability", capability, c.Bits); err != nil {
		return nil, err
	}
	return c.Groupings(capability)
}

// CheckShape tests the size of a matrix.
func (p *PHY) CheckShape(nr, nc int) error {
	return checkShape(nr, nc, min(p.def.MaxNr, maxNr))
}

func checkShape(nr, nc, largest int) error {
	return cmp.Or(checkRange("nr", nr, 2, largest), checkRange("nc", nc, 1, nr))
}

// checkConfig also returns the band's subcarriers, which are nil under dynamic grouping.
func (p *PHY) checkConfig(c Config) ([]Subcarrier, error) {
	if err := cmp.Or(p.checkWidthAndNg(c.Band), p.checkFeedback(c.Feedback)); err != nil {
		return nil, err
	}
	if c.Feedback == CQI {
		// A CQI report has no matrices, so Nr and the codebook mean nothing.
		if err := checkRange("nc", c.Nc, 1, p.def.MaxNr); err != nil {
			return nil, err
		}
	} else if _, err := p.Codebook(c.Feedback, c.Codebook); err != nil {
		return nil, err
	} else if err := p.CheckShape(c.Nr, c.Nc); err != nil {
		return nil, err
	}
	if c.Ng == Dynamic {
		return nil, nil
	}
	return p.tones(c.Band, p.def.Tones, "a list of subcarriers")
}

func (p *PHY) checkWidthAndNg(b Band) error {
	if _, err := p.channel(b.Width); err != nil {
		return err
	}
	if !slices.Contains(p.def.Groupings, b.Ng) {
		return notOneOf("ng", b.Ng, p.def.Groupings)
	}
	return nil
}

func (p *PHY) checkFeedback(f Feedback) error {
	if !slices.Contains(p.def.Feedbacks, f) {
		return notOneOf("feedback", f, p.def.Feedbacks)
	}
	return nil
}

func (p *PHY) channel(w Width) (*Channel, error) {
	for i := range p.def.Channels {
		if p.def.Channels[i].Width == w {
			return &p.def.Channels[i], nil
		}
	}
	widths := make([]Width, len(p.def.Channels))
	for i, c := range p.def.Channels {
		widths[i] = c.Width
	}
	return nil, notOneOf("width", w, widths)
}

func (p *PHY) lacks(what string) error {
	return invalid("phy", p.def.Name, "a PHY with "+what)
}
