package reference

// Member names a subfield of a MIMO Control field.
type Member string

// The subfields of all the PHYs' control fields.
const (
	NcIndex               Member = "nc"
	NrIndex               Member = "nr"
	ChannelWidth          Member = "width"
	Grouping              Member = "ng"
	CodebookInformation   Member = "codebook"
	FeedbackType          Member = "feedback"
	RUStart               Member = "ru_start"
	RUEnd                 Member = "ru_end"
	PartialBW             Member = "partial_bw"
	Matrices              Member = "matrices"
	Remaining             Member = "remaining"
	First                 Member = "first"
	Token                 Member = "token"
	Timestamp             Member = "timestamp"
	Initiator             Member = "initiator"
	FbckType              Member = "fbck_type"
	Compressed            Member = "compressed"
	BitmapPresent         Member = "bitmap_present"
	DisallowedSubchannels Member = "disallowed_subchannels"
	Reserved              Member = "reserved"
)

// A Subfield is the place of one member in a MIMO Control field.
type Subfield struct {
	Member       Member
	Offset, Bits int
	// Optional subfields are sent only when BitmapPresent is set.
	Optional bool
}

const (
	maxSubfieldBits = 30
	maxOffset       = 1 << 30
)

func (s Subfield) valid() bool {
	return s.Offset >= 0 && s.Offset < maxOffset && s.Bits >= 0 && s.Bits <= maxSubfieldBits
}

// Read returns the subfield's raw bits. Bits outside octets read as zero.
func (s Subfield) Read(octets []byte) int {
	if !s.valid() {
		return 0
	}
	return readBits(octets, s.Offset, s.Bits)
}

// Has reports whether the PHY's control field has a subfield.
func (p *PHY) Has(m Member) bool {
	_, ok := p.subfield(m)
	return ok
}

func (p *PHY) subfield(m Member) (Subfield, bool) {
	for _, s := range p.def.Control {
		if s.Member == m && s.valid() {
			return s, true
		}
	}
	return Subfield{}, false
}
