package reference

import "strconv"

// Width is a channel width in MHz, such as "80" or "80+80". Each PHY's package names its own.
type Width string

// Feedback is the kind of report.
type Feedback string

// The kinds of report.
const (
	SU  Feedback = "su"
	MU  Feedback = "mu"
	CQI Feedback = "cqi"
)

// Dynamic is the Ng of EDMG dynamic grouping, in which a report lists its own subcarriers.
const Dynamic = 0

// A Band chooses the subcarriers of a report. A PHY ignores the members that it does not have.
type Band struct {
	Width          Width
	Ng             int // the grouping itself, not its subfield code
	RUStart, RUEnd int // HE: indices of 26-tone RUs, both included
	PartialBW      int // EHT: the Partial BW Info subfield
}

// A Config is all that decides the layout of a report.
type Config struct {
	Band
	Nr, Nc   int // rows and columns of V
	Feedback Feedback
	Codebook int // the Codebook Information subfield
	Matrices int // EDMG: with dynamic grouping, the count of subcarriers minus one
}

// A Subcarrier is an index, and in an 80+80 MHz channel the frequency segment that it counts in.
type Subcarrier struct {
	Index   int
	Segment FrequencySegment
}

// FrequencySegment is a half of an 80+80 MHz channel. It is zero in a contiguous channel.
type FrequencySegment byte

// The frequency segments.
const (
	Lower  FrequencySegment = 'L'
	Higher FrequencySegment = 'H'
)

// String writes the subcarrier as the standard's tables do: "-122" or "-122(L)".
func (s Subcarrier) String() string {
	if s.Segment == 0 {
		return strconv.Itoa(s.Index)
	}
	return strconv.Itoa(s.Index) + "(" + string(rune(s.Segment)) + ")"
}
