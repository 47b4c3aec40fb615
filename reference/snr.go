package reference

import "math"

// SNRKind is one of the SNR subfields.
type SNRKind string

// The SNR subfields.
const (
	AverageSNR SNRKind = "average"
	DeltaSNR   SNRKind = "delta"
	CQISNR     SNRKind = "cqi"
)

// An SNRFormat codes an SNR as (dB − Offset) / Step, saturating at both ends.
type SNRFormat struct {
	Bits         int
	Signed       bool    // two's complement
	Offset, Step float64 // in dB
}

// Range returns the lowest and the highest SNR that the format holds, in dB.
func (f SNRFormat) Range() (lowest, highest float64) {
	low, high := f.steps()
	return f.Offset + low*f.Step, f.Offset + high*f.Step
}

// Encode returns the raw bits of the code nearest to an SNR in dB.
func (f SNRFormat) Encode(db float64) (int, error) {
	if err := f.check(); err != nil {
		return 0, err
	}
	if math.IsNaN(db) {
		return 0, invalid("the SNR", db, "a number of dB")
	}
	low, high := f.steps()
	steps := min(max(math.Round((db-f.Offset)/f.Step), low), high)
	return int(steps) & (1<<f.Bits - 1), nil
}

// Decode returns the SNR in dB that a subfield's raw bits stand for.
func (f SNRFormat) Decode(code int) (float64, error) {
	if err := f.check(); err != nil {
		return 0, err
	}
	if err := checkFits("the SNR code", code, f.Bits); err != nil {
		return 0, err
	}
	return f.db(code), nil
}

func (f SNRFormat) db(code int) float64 {
	if f.Signed && code >= 1<<(f.Bits-1) {
		code -= 1 << f.Bits
	}
	return f.Offset + float64(code)*f.Step
}

func (f SNRFormat) steps() (lowest, highest float64) {
	count := math.Ldexp(1, f.Bits)
	if f.Signed {
		return -count / 2, count/2 - 1
	}
	return 0, count - 1
}

func (f SNRFormat) check() error {
	if f.Step <= 0 || math.IsNaN(f.Step) {
		return invalid("the SNR step", f.Step, "more than 0 dB")
	}
	return checkRange("the width of the SNR", f.Bits, 1, maxValueBits)
}
