package draw

import (
	"math/rand/v2"
	"slices"

	"github.com/bfconform/bfconform/reference"
)

// Deal returns n values below limit. No value comes again until all have come.
func Deal(rng *rand.Rand, n, limit int) []int {
	values := make([]int, (n+limit-1)/limit*limit)
	for deck := range slices.Chunk(values, limit) {
		for i := range deck {
			deck[i] = i
		}
		rng.Shuffle(limit, func(i, j int) { deck[i], deck[j] = deck[j], deck[i] })
	}
	return values[:n]
}

// CountFields counts a report's subfields, by reference.FieldKind.
func CountFields(l *reference.Layout) (count [reference.PaddingField + 1]int) {
	for f := range l.Fields() {
		count[f.Kind]++
	}
	return count
}

// Report draws the values of a report. SNRs fall on their codes, so that only one encoding is
// right. tones are those of dynamic grouping, or nil.
func Report(rng *rand.Rand, p *reference.PHY, l *reference.Layout, tones []int) *reference.Report {
	count := CountFields(l)
	snrs := func(kind reference.SNRKind, n int) (values []float64) {
		format, _ := p.SNR(kind) // n is 0 where the PHY lacks the kind
		for _, code := range Deal(rng, n, 1<<format.Bits) {
			db, _ := format.Decode(code)
			values = append(values, db)
		}
		return values
	}
	codebook, _ := p.Codebook(l.Config().Feedback, l.Config().Codebook) // a CQI report has no angles
	return &reference.Report{
		SNR:      snrs(reference.AverageSNR, count[reference.SNRField]),
		Phi:      angles(rng, count[reference.PhiField], l.Pairs(), codebook.PhiBits),
		Psi:      angles(rng, count[reference.PsiField], l.Pairs(), codebook.PsiBits),
		DeltaSNR: snrs(reference.DeltaSNR, count[reference.DeltaSNRField]),
		CQI:      snrs(reference.CQISNR, count[reference.CQIField]),
		Tones:    tones,
	}
}

// maxDraws ends the search where a band is too narrow for every position to differ.
const maxDraws = 50

func angles(rng *rand.Rand, n, pairs, bits int) []int {
	values := Deal(rng, n, 1<<bits)
	for draw := 1; draw < maxDraws && !Telling(values, pairs, bits); draw++ {
		values = Deal(rng, n, 1<<bits)
	}
	return values
}

// Telling reports whether each of the angles of a matrix reaches its top bit on some subcarrier and
// differs from every other angle on some subcarrier, so that no exchange or loss can go unseen.
func Telling(values []int, pairs, bits int) bool {
	somewhere := func(holds func(matrix []int) bool) bool {
		for matrix := range slices.Chunk(values, pairs) {
			if holds(matrix) {
				return true
			}
		}
		return false
	}
	for i := range pairs {
		if !somewhere(func(matrix []int) bool { return matrix[i]>>(bits-1) != 0 }) {
			return false
		}
		for other := range i {
			if !somewhere(func(matrix []int) bool { return matrix[i] != matrix[other] }) {
				return false
			}
		}
	}
	return true
}
