package faults

import (
	"cmp"
	"errors"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// These are the faults of Wireshark's dissector in the very form that tshark 4.0 and 4.4 have them.
// The tests of adapter/tshark hold them to the real programs.

var errOverrun = errors.New("the subcarriers overrun the report")

// walkedCells is wrongCells for a reader that steps from the start tone until it meets the end tone
// exactly. From a start that is off the superset it steps by Ng, and it may never meet the end.
func walkedCells(width reference.Width, ng int, starts, ends map[int]int) change {
	return func(m *model) {
		below := m.def.Tones
		m.relists = true
		m.def.Tones = func(b band) ([]subcarrier, error) {
			right, err := below(b)
			if err != nil || len(right) == 0 || b.Width != width || b.Ng != ng {
				return right, err
			}
			start, end := cmp.Or(starts[b.RUStart], right[0].Index), cmp.Or(ends[b.RUEnd], right[len(right)-1].Index)
			superset, list := m.superset(b), contiguous([]int{start})
			for k := start; k != end; list = append(list, subcarrier{Index: k}) {
				if k > end {
					return nil, errOverrun
				}
				if i := slices.Index(superset, subcarrier{Index: k}); i >= 0 && i+1 < len(superset) {
					k = superset[i+1].Index
				} else {
					k += ng
				}
			}
			return list, nil
		}
	}
}

// overrunning refuses the valid bands for which a reader would never meet its end tone.
func overrunning(when func(b band, list []subcarrier) bool) change {
	return refusing(func(p *reference.PHY, in *values) bool {
		list, _ := p.Tones(in.Band())
		return len(list) > 0 && in.Feedback != string(reference.CQI) && when(in.Band(), list)
	}, protocol.Tones, protocol.Decode)
}

func lacksTones(in *values) bool { return in.Width == "160" || in.Width == "80+80" }

// nothingAt160 reads a report of 160 or 80+80 MHz as far as its SNRs.
func nothingAt160(_ *reference.PHY, in, out *values) {
	if lacksTones(in) {
		*out = values{SNR: out.SNR, CQI: out.CQI, DeltaSNR: out.DeltaSNR}
	}
}

// cqiAsSNRs takes the first octets of a CQI report for average SNRs, and then fails on a matrix
// of one row, unless it has no subcarriers for the width.
func cqiAsSNRs(p *reference.PHY, op string, in *values, below oracle.Handler) (*values, error) {
	out, err := below(op, in)
	if err != nil || out.CQI == nil {
		return out, err
	}
	if !lacksTones(in) || len(in.Hex) < *in.Nc {
		return nil, errOverrun
	}
	codes := mapped(in.Hex[:*in.Nc], func(octet byte) int { return int(octet) })
	out, err = oracle.Answer(p, protocol.SNRDecode, &values{Settings: protocol.Settings{Kind: string(reference.AverageSNR)}, Codes: codes})
	if err != nil {
		return nil, err
	}
	return &values{SNR: out.DB}, nil
}

func firstMatrixOnly(_ *reference.PHY, _, out *values) {
	if len(out.Phi.Rows) > 0 {
		out.Phi.Rows, out.Psi.Rows = out.Phi.Rows[:1], out.Psi.Rows[:1]
	}
}

func countedUp(_ *reference.PHY, in, out *values) {
	for i := 1; protocol.Or(in.Ng.One) > 1 && i < len(out.Tones); i++ {
		// At 160 MHz and Ng 2 the count reaches the lower half's DC, and skips it.
		if out.Tones[i] = out.Tones[i-1] + 1; out.Tones[i] == -128 && *in.Ng.One == 2 {
			out.Tones[i]++
		}
	}
}

func init() {
	add("vht", "report-layout", "msb-first-one-matrix",
		"angles are read most significant bit first, all φ before any ψ, and for the first subcarrier alone",
		"Read each angle least significant bit first, each column's φ and then its ψ, for every subcarrier.",
		together(
			filledFromTop(reference.PhiField, reference.PsiField),
			byMatrix(func(_ reference.Config, matrices [][]field) [][]field {
				for _, angles := range matrices {
					slices.SortStableFunc(angles, func(a, b field) int { return int(a.Kind - b.Kind) })
				}
				return matrices
			}),
			after(firstMatrixOnly, protocol.Decode)))
	add("he", "tones-160", "no-tones-at-160", "160 and 80+80 MHz have no subcarriers at all",
		"Repeat the 80 MHz subcarriers around −512 and +512, or in each segment, for 74 RUs.",
		together(after(nothingAt160, protocol.Tones, protocol.Decode), repairing(func(_ *reference.PHY, in *values) {
			// Without subcarriers, no report is too short.
			if lacksTones(in) && len(in.Hex) >= protocol.Or(in.Nc) {
				in.Hex = slices.Concat(in.Hex, make([]byte, longestReport))
			}
		}, protocol.Decode)))

	addCheck("he", "tones", "ng16-overruns-dc",
		"Ng 16 across DC is refused at 40 and 80 MHz, as by a reader that steps straight across DC and so misses the end tone",
		"After −4 comes 4, not 12.",
		overrunning(func(b band, list []subcarrier) bool {
			return b.Ng == 16 && (b.Width == "40" || b.Width == "80") && list[0].Index < 0 && list[len(list)-1].Index > 0
		}))
	addCheck("he", "ru-bounds", "ru-ends-40-ng16",
		"a range that ends on RU 8 or 12 of 40 MHz at Ng 16 is refused, as by a reader that has their end tones wrong",
		"End RU 8 at −4 and RU 12 at 116.",
		overrunning(func(b band, _ []subcarrier) bool {
			return b.Ng == 16 && b.Width == "40" && (b.RUEnd == 8 || b.RUEnd == 12)
		}))
}
