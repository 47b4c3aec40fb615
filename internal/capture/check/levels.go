package check

import (
	"github.com/bfconform/bfconform/reference"
)

// levels are a report's delta SNRs or its CQIs: a value for each stream at each frequency.
type levels struct {
	fields  []reference.Field
	streams int
}

// A levelReading says where the value of each place of the standard's order was sent, and how.
type levelReading struct {
	fault              string
	place              func(i int) int
	period             int
	byStream, unsigned bool
}

func levelsOf(l *reference.Layout) levels {
	v := levels{streams: l.Config().Nc}
	if l.Config().Feedback != reference.SU {
		for f := range l.Fields() {
			if f.Kind == reference.DeltaSNRField || f.Kind == reference.CQIField {
				v.fields = append(v.fields, f)
			}
		}
	}
	return v
}

func (v levels) areCQIs() bool { return v.fields[0].Kind == reference.CQIField }

// readings returns the standard's, and then the others.
func (v levels) readings() []levelReading {
	n := len(v.fields)
	same := func(i int) int { return i }
	byStream := func(i int) int { return i%v.streams*(n/v.streams) + i/v.streams }
	if v.areCQIs() {
		return []levelReading{{place: same, period: 1}, {fault: "cqi-by-stream", place: byStream, period: v.streams, byStream: true}}
	}
	return []levelReading{
		{place: same, period: 1},
		{fault: "delta-snrs-by-stream", place: byStream, period: v.streams, byStream: true},
		{fault: "delta-nibbles-exchanged", place: func(i int) int { return min(i^1, n-1) }, period: 2 * v.streams},
		{fault: "delta-snr-offset-8", place: same, period: 1, unsigned: true},
	}
}

// value returns the signed code of a place.
func (v levels) value(r levelReading, octets []byte, i int) int {
	f := v.fields[r.place(i)]
	code, half := f.Read(octets), 1<<(f.Bits-1)
	if !r.unsigned {
		code ^= half
	}
	return code - half
}

// measure counts another reading as rough as the worst of the places that its period tells apart.
// Where a right device's streams fade alike, a reading that steps from one stream to another has
// no step at all in some places, and would win by them.
func (v levels) measure(r levelReading, reports [][]byte) (s smoothness) {
	sums, counts, row := make([]int, r.period), make([]int, r.period), len(v.fields)/v.streams
	for _, octets := range reports {
		for i := v.streams; i < len(v.fields); i++ {
			// Where the next stream would begin, a reading by stream has no step. It may be the middle of the band.
			if !r.byStream && i/row != (i-v.streams)/row {
				continue
			}
			step, at := v.value(r, octets, i)-v.value(r, octets, i-v.streams), r.place(i)%r.period
			sums[at], counts[at] = sums[at]+max(step, -step), counts[at]+1
		}
	}
	worst, width := 0.0, v.fields[0].Bits
	for at, sum := range sums {
		worst = max(worst, float64(sum)/float64(max(counts[at], 1)))
	}
	s.steps = len(reports) * (len(v.fields) - v.streams)
	s.bits, s.roughness, s.saving = s.steps*width, worst/randomStep(width, false), saved(width, s.steps, worst*float64(s.steps))
	return s
}
