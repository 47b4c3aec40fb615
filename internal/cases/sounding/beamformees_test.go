package sounding_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/sounding"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

type (
	matrix = reference.Matrix
	vector = []complex128
)

// A beamformee is built of choices, and shares no arithmetic with the reference one.
type beamformee struct {
	// estimate returns the H that stands for the group of some subcarriers around place k.
	estimate func(h []matrix, k, group int) matrix
	columns  func(h matrix, nc int) []vector
	predict  func(h matrix, columns []vector, i int) float64
	// quantised predicts from V as it is sent, ownSubcarrier with the H of the listed subcarrier.
	quantised, ownSubcarrier bool
	everySubcarrier          bool // is in the average
	round                    func(float64) float64
	gain                     func(nr, nc int) float64 // by which it scales its SNRs
}

func plain() beamformee {
	return beamformee{estimate: taken(0), columns: iterated(12), predict: throughColumn, round: math.Round, gain: func(int, int) float64 { return 1 }}
}

func (b beamformee) sound(in *protocol.Values) []byte {
	r, _ := sounding.NewRequest(in)
	p, _ := standard.Lookup(in.PHY)
	c := in.Config()
	codebook, _ := p.Codebook(c.Feedback, c.Codebook)
	var h []matrix
	for _, m := range in.H {
		h = append(h, protocol.ToMatrix(m))
	}
	measure := func(tone, group int) (matrix, []float64) {
		k, _ := slices.BinarySearch(in.Subcarriers, tone)
		estimate := b.estimate(h, k, group)
		columns := b.columns(estimate, c.Nc)
		v := transposed(columns)
		if b.quantised {
			phi, psi, _ := codebook.Compress(v)
			sent, _ := codebook.Decompress(c.Nr, c.Nc, phi, psi)
			columns = transposed(sent)
		}
		if b.ownSubcarrier {
			estimate = h[k]
		}
		snr := make([]float64, c.Nc)
		for i := range snr {
			snr[i] = 10 * math.Log10(b.gain(c.Nr, c.Nc)*b.predict(estimate, columns, i))
		}
		return v, snr
	}
	var f sounding.Feedback
	var snrs [][]float64
	for _, tone := range r.Tones {
		v, snr := measure(tone, c.Ng)
		f.V, snrs = append(f.V, v), append(snrs, snr)
	}
	if b.everySubcarrier {
		snrs = nil
		for _, tone := range in.Subcarriers {
			if i, listed := slices.BinarySearch(r.Tones, tone); listed || i > 0 && i < len(r.Tones) && r.Tones[i]-r.Tones[i-1] <= c.Ng {
				_, snr := measure(tone, 1)
				snrs = append(snrs, snr)
			}
		}
	}
	for i := 0; i < c.Nc && !p.Definition().MatricesOnly; i++ {
		sum := 0.0
		for _, snr := range snrs {
			sum += snr[i]
		}
		f.SNR = append(f.SNR, b.round(4*sum/float64(len(snrs)))/4)
	}
	for _, tone := range r.DeltaTones {
		_, snr := measure(tone, c.Ng*standard.DeltaFactor(p))
		for i := range snr {
			snr[i] = b.round(snr[i] - min(f.SNR[i], 53.75))
		}
		f.DeltaSNR = append(f.DeltaSNR, snr)
	}
	octets, err := r.Write(f)
	if err != nil {
		panic(err)
	}
	return octets
}

type estimator = func(h []matrix, k, group int) matrix

// taken takes the group's first subcarrier (side 0), or its far end on either side.
func taken(side int) estimator {
	return func(h []matrix, k, group int) matrix { return h[min(max(k+side*(group-1), 0), len(h)-1)] }
}

// averaged is the mean of H over a window about k, cut off at the band's edges.
func averaged(window func(group int) (from, to int)) estimator {
	return func(h []matrix, k, group int) matrix {
		from, to := window(group)
		part := h[max(k+from, 0):min(k+to+1, len(h))]
		return mapped(h[k], func(a, l int) (sum complex128) {
			for _, m := range part {
				sum += m[a][l] / complex(float64(len(part)), 0)
			}
			return sum
		})
	}
}

// noisy adds noise of some power.
func noisy(power func(h []matrix) float64) estimator {
	return func(h []matrix, k, _ int) matrix {
		rng, deviation := rand.New(rand.NewPCG(uint64(k), math.Float64bits(real(h[0][0][0])))), math.Sqrt(power(h)/2)
		return mapped(h[k], func(a, l int) complex128 {
			return h[k][a][l] + complex(deviation*rng.NormFloat64(), deviation*rng.NormFloat64())
		})
	}
}

// belowMean is 30 dB below the mean power of an entry, over a sample of the band.
func belowMean(h []matrix) float64 {
	power, entries := 0.0, 0
	for k := 0; k < len(h); k += len(h)/16 + 1 {
		for _, row := range h[k] {
			power, entries = power+real(dot(row, row)), entries+len(row)
		}
	}
	return power / float64(entries) / 1000
}

// fixedPoint keeps 12 bits, of a range that holds any channel of the suite.
func fixedPoint(h []matrix, k, _ int) matrix {
	const step = 1024.0 / (1 << 12)
	return mapped(h[k], func(a, l int) complex128 {
		return complex(math.Floor(real(h[k][a][l])/step)*step, math.Floor(imag(h[k][a][l])/step)*step)
	})
}

func mapped(m matrix, entry func(row, column int) complex128) matrix {
	out := make(matrix, len(m))
	for row := range m {
		for column := range m[row] {
			out[row] = append(out[row], entry(row, column))
		}
	}
	return out
}

func transposed(m []vector) []vector {
	out := make([]vector, len(m[0]))
	for _, row := range m {
		for i, entry := range row {
			out[i] = append(out[i], entry)
		}
	}
	return out
}

func times(h matrix, v vector) vector {
	out := make(vector, len(h))
	for a, row := range h {
		for l := range row {
			out[a] += row[l] * v[l]
		}
	}
	return out
}

func dot(a, b vector) (sum complex128) {
	for l := range a {
		sum += cmplx.Conj(a[l]) * b[l]
	}
	return sum
}

// without takes some orthonormal vectors out of v, and returns the rest at length 1, and its power.
func without(v vector, others []vector) (vector, float64) {
	v = slices.Clone(v)
	for _, other := range others {
		share := dot(other, v)
		for l := range v {
			v[l] -= share * other[l]
		}
	}
	power := real(dot(v, v))
	for l := range v {
		v[l] /= complex(math.Sqrt(power), 0)
	}
	return v, power
}

// iterated is Gram-Schmidt on the first rows of H, and then some power iterations.
func iterated(iterations int) func(matrix, int) []vector {
	return func(h matrix, nc int) (columns []vector) {
		conjugate := mapped(h, func(a, l int) complex128 { return cmplx.Conj(h[a][l]) })
		adjoint := transposed(conjugate)
		for _, row := range conjugate[:nc] {
			v, _ := without(row, columns)
			for range iterations {
				v, _ = without(times(adjoint, times(h, v)), columns)
			}
			columns = append(columns, v)
		}
		return columns
	}
}

// fromOnes iterates from a start that knows nothing of the channel.
func fromOnes(h matrix, nc int) (columns []vector) {
	adjoint := transposed(mapped(h, func(a, l int) complex128 { return cmplx.Conj(h[a][l]) }))
	for i := range nc {
		v := slices.Repeat(vector{1}, len(h[0]))
		v[i] = 1.01 // or the last start could lie wholly in the columns before it
		for range 3 {
			v, _ = without(v, columns)
			v, _ = without(times(adjoint, times(h, v)), columns)
		}
		columns = append(columns, v)
	}
	return columns
}

func throughColumn(h matrix, columns []vector, i int) float64 {
	received := times(h, columns[i])
	return real(dot(received, received))
}

// behind is the SNR that is left once some other streams are nulled.
func behind(nulled func(other, i int) bool) func(matrix, []vector, int) float64 {
	return func(h matrix, columns []vector, i int) float64 {
		var others []vector
		for j, column := range columns {
			if nulled(j, i) {
				other, _ := without(times(h, column), others)
				others = append(others, other)
			}
		}
		_, power := without(times(h, columns[i]), others)
		return power
	}
}

var (
	estimators = map[string]estimator{
		"own subcarrier": taken(0), "top of the group": taken(1), "bottom of the group": taken(-1),
		"mean of the group above":  averaged(func(group int) (int, int) { return 0, group - 1 }),
		"mean of the group below":  averaged(func(group int) (int, int) { return 1 - group, 0 }),
		"mean of a centred group":  averaged(func(group int) (int, int) { return -group / 2, group / 2 }),
		"smoothed over 9":          averaged(func(int) (int, int) { return -4, 4 }),
		"smoothed over two groups": averaged(func(group int) (int, int) { return -group, group }),
		"the receiver's noise":     noisy(func([]matrix) float64 { return 1 }),
		"noise 30 dB down":         noisy(belowMean),
		"12 bits":                  fixedPoint,
	}
	methods = map[string]func(matrix, int) []vector{
		"singular vectors": iterated(12), "Gram-Schmidt": iterated(0), "two iterations": iterated(2), "three iterations from ones": fromOnes,
	}
	predictors = map[string]func(matrix, []vector, int) float64{
		"‖H·v‖²":                  throughColumn,
		"zero forcing":            behind(func(other, i int) bool { return other != i }),
		"successive cancellation": behind(func(other, i int) bool { return other > i }),
	}
)
