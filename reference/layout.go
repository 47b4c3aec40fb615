package reference

import "slices"

// A Report is the values that follow the MIMO Control field. Its lists are flat, so that a Report
// can be decoded into again and again without allocating.
type Report struct {
	SNR []float64 // average SNR of each stream, in dB
	// Phi and Psi are angle indices: Layout.Pairs of each for one subcarrier after another, and
	// within a subcarrier by column and then by row.
	Phi, Psi []int
	DeltaSNR []float64 // in dB, by subcarrier and within one by stream
	CQI      []float64 // in dB, by RU and within one by stream
	Tones    []int     // under dynamic grouping only: the subcarriers
}

// Size is the length of a report. The counts of bits leave padding out.
type Size struct {
	ReportBits, MUExclusiveBits int
	Octets                      int // of the whole, padded
}

// A Layout is where each subfield lies in the reports of one configuration:
//
//	average SNRs | matrices | distances | CQIs | padding | delta SNRs | padding
//
// A part that the configuration does not have is empty.
type Layout struct {
	config       Config
	codebook     Codebook
	tones        []Subcarrier
	deltaTones   []Subcarrier
	checkDynamic func(Width, []int) error // nil under fixed grouping
	lowerEdge    int                      // where a dynamic list starts

	snr, cqi, delta     snrRun
	matrices, distances run

	pairs        int
	phiAt, psiAt [maxPairs]uint16 // bit offsets within a matrix
}

// A run is count subfields of one width, back to back.
type run struct {
	offset, count, bits int
}

func (r run) at(i int) int { return r.offset + i*r.bits }
func (r run) end() int     { return r.at(r.count) }

type snrRun struct {
	run
	format SNRFormat
}

const (
	distanceBits = 3
	matricesBits = 10
)

// Layout checks a configuration and lays out its reports.
func (p *PHY) Layout(c Config) (*Layout, error) {
	tones, err := p.checkConfig(c)
	if err != nil {
		return nil, err
	}
	l := &Layout{config: c}
	if c.Feedback == CQI {
		if l.cqi, err = p.snrRun(CQISNR, 0, (c.RUEnd-c.RUStart+1)*c.Nc); err != nil {
			return nil, p.lacks("a known CQI report")
		}
		return l, nil
	}
	if !p.def.MatricesOnly {
		if l.snr, err = p.snrRun(AverageSNR, 0, c.Nc); err != nil {
			return nil, err
		}
	}
	l.tones, l.codebook = tones, p.def.Codebooks[c.Feedback][c.Codebook]
	l.matrices = run{l.snr.end(), len(tones), l.placeAngles()}
	if c.Ng == Dynamic {
		if err := p.placeDistances(l); err != nil {
			return nil, err
		}
	}
	if c.Feedback == MU && p.def.DeltaTones != nil {
		if l.deltaTones, err = p.tones(c.Band, p.def.DeltaTones, ""); err != nil {
			return nil, err
		}
		if l.delta, err = p.snrRun(DeltaSNR, 8*octetsFor(l.reportBits()), len(l.deltaTones)*c.Nc); err != nil {
			return nil, err
		}
	}
	return l, nil
}

// placeDistances lays out dynamic grouping: a distance for each pair of neighbours follows the
// last matrix without a gap.
func (p *PHY) placeDistances(l *Layout) error {
	channel, err := p.channel(l.config.Width)
	if err != nil || p.def.CheckDynamic == nil || len(channel.Edges) == 0 {
		return p.lacks("dynamic grouping")
	}
	l.checkDynamic, l.lowerEdge = p.def.CheckDynamic, -slices.Max(channel.Edges)
	l.matrices.count = l.config.Matrices + 1
	l.distances = run{l.matrices.end(), l.config.Matrices, distanceBits}
	return checkFits("matrices", l.config.Matrices, matricesBits)
}

func (p *PHY) snrRun(kind SNRKind, offset, count int) (snrRun, error) {
	format, err := p.SNR(kind)
	return snrRun{run{offset, count, format.Bits}, format}, err
}

// placeAngles returns the length of a matrix in bits. Nothing separates its angles.
func (l *Layout) placeAngles() int {
	offset, psis := 0, 0
	for a := range angles(l.config.Nr, l.config.Nc) {
		if a.Psi {
			l.psiAt[psis] = uint16(offset)
			offset += l.codebook.PsiBits
			psis++
		} else {
			l.phiAt[l.pairs] = uint16(offset)
			offset += l.codebook.PhiBits
			l.pairs++
		}
	}
	return offset
}

func (l *Layout) reportBits() int {
	return max(l.matrices.end(), l.distances.end(), l.cqi.end())
}

// Size returns the length of a report.
func (l *Layout) Size() Size {
	report, exclusive := l.reportBits(), l.delta.count*l.delta.bits
	return Size{report, exclusive, octetsFor(report) + octetsFor(exclusive)}
}

// Config returns the configuration that was laid out.
func (l *Layout) Config() Config { return l.config }

// Pairs returns how many φ, and so how many ψ, a matrix has.
func (l *Layout) Pairs() int { return l.pairs }

// Tones lists the subcarriers of the matrices. It is empty for CQI and under dynamic grouping.
func (l *Layout) Tones() []Subcarrier { return slices.Clone(l.tones) }
