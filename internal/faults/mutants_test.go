package faults

import (
	"fmt"
	"iter"
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A Mutant is the reference with one number changed. Some vector of each group of Ops must catch it.
type Mutant struct {
	Name    string
	Handler oracle.Handler
	Ops     [][]string
	// Near says which requests can be affected, to spare the test the others.
	Near func(protocol.Settings) bool
}

func eachOf(ops ...string) [][]string {
	return mapped(ops, func(op string) []string { return []string{op} })
}

// Mutants yields a PHY's mutants of each kind.
func Mutants(p *reference.PHY) map[string]iter.Seq[Mutant] {
	kinds := map[string]iter.Seq[Mutant]{}
	for kind, mutate := range map[string]func(*reference.PHY, func(Mutant, change)){
		"tone": toneMutants, "ru": ruMutants, "order": orderMutants, "subfield": subfieldMutants, "codebook": codebookMutants, "snr": snrMutants,
	} {
		kinds[kind] = func(yield func(Mutant) bool) {
			more := true
			mutate(p, func(m Mutant, c change) {
				m.Handler = build(p, c)
				more = more && yield(m)
			})
		}
	}
	return kinds
}

func nearBand(b band) func(protocol.Settings) bool {
	return func(s protocol.Settings) bool { return s.Width == string(b.Width) && protocol.Or(s.Ng.One) == b.Ng }
}

func toneMutants(p *reference.PHY, emit func(Mutant, change)) {
	type cell struct {
		band band
		subcarrier
	}
	for op, list := range map[string]toneList{protocol.Tones: p.Tones, protocol.DeltaTones: p.DeltaTones} {
		seen := map[cell]bool{}
		for b := range p.Bands() {
			if b.RUEnd-b.RUStart > 1 { // neighbouring RUs already reach every cell
				continue
			}
			tones, _ := list(b)
			for _, s := range tones {
				c := cell{band{Width: b.Width, Ng: b.Ng}, s}
				if seen[c] {
					continue
				}
				seen[c] = true
				edit := at(b.Width, b.Ng, func(_ *model, _ band, list []subcarrier) []subcarrier {
					if i := slices.Index(list, s); i >= 0 {
						list[i].Index++
					}
					return list
				})
				near := func(settings protocol.Settings) bool {
					return nearBand(b)(settings) && protocol.Or(settings.RUEnd) >= b.RUEnd
				}
				emit(Mutant{Name: fmt.Sprint(op, c), Ops: eachOf(op), Near: near}, onAllTones(edit))
			}
		}
	}
}

func ruMutants(p *reference.PHY, emit func(Mutant, change)) {
	for b := range p.Bands() {
		if !p.Has(reference.RUStart) || b.RUStart != b.RUEnd {
			continue
		}
		whole := (&model{right: p, def: p.Definition()}).superset(b)
		own, _ := p.Tones(b)
		for _, move := range [][2]int{{-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
			if slices.Index(whole, own[0])+move[0] < 0 || slices.Index(whole, own[len(own)-1])+move[1] == len(whole) {
				continue // there is no subcarrier beyond the edge to move to
			}
			edit := at(b.Width, b.Ng, func(_ *model, asked band, list []subcarrier) []subcarrier {
				from, to := slices.Index(whole, list[0]), slices.Index(whole, list[len(list)-1])
				if asked.RUStart == b.RUStart {
					from += move[0]
				}
				if asked.RUEnd == b.RUEnd {
					to += move[1]
				}
				return whole[from : to+1]
			})
			near := func(s protocol.Settings) bool {
				return nearBand(b)(s) && (*s.RUStart == b.RUStart || *s.RUEnd == b.RUEnd)
			}
			emit(Mutant{Name: fmt.Sprint(b, move), Ops: eachOf(protocol.Tones, protocol.Size, protocol.Encode, protocol.Decode), Near: near}, onTones(edit))
		}
	}
}

// orderMutants exchange each angle with the next, and with the next of its own kind.
func orderMutants(p *reference.PHY, emit func(Mutant, change)) {
	for _, shape := range cases.Shapes(p) {
		right, _ := p.AngleOrder(shape.Nr, shape.Nc)
		for i := range right[1:] {
			alike := i + 1 + max(slices.IndexFunc(right[i+1:], func(a reference.Angle) bool { return a.Psi == right[i].Psi }), 0)
			for _, j := range slices.Compact([]int{i + 1, alike}) {
				emit(Mutant{
					Name: fmt.Sprint(shape, right[i], right[j]), Ops: eachOf(protocol.AngleOrder, protocol.Encode, protocol.Decode),
					Near: func(s protocol.Settings) bool { return protocol.Or(s.Nr) == shape.Nr && protocol.Or(s.Nc) == shape.Nc },
				}, reorderedAngles(func(nr, nc int, angles []reference.Angle) []int {
					order := mapped(angles, func(a reference.Angle) int { return slices.Index(angles, a) })
					if nr == shape.Nr && nc == shape.Nc {
						order[i], order[j] = j, i
					}
					return order
				}))
			}
		}
	}
}

func subfieldMutants(p *reference.PHY, emit func(Mutant, change)) {
	def, ops := p.Definition(), [][]string{{protocol.ControlEncode, protocol.ControlDecode}}
	for i, s := range def.Control {
		if s.Member == reference.Reserved { // it holds nothing to move
			continue
		}
		for _, by := range []int{-1, 1} {
			if s.Offset+by >= 0 {
				emit(Mutant{Name: fmt.Sprint(s, " moved ", by), Ops: ops}, func(m *model) { m.def.Control[i].Offset += by })
			}
			emit(Mutant{Name: fmt.Sprint(s, " pushing the rest ", by), Ops: ops}, func(m *model) {
				m.def.Control[i].Bits += by
				for j := range m.def.Control[i+1:] {
					m.def.Control[i+1+j].Offset += by
				}
			})
			// Widening over a codebook that is always 0 changes no answer, and so is no mutant.
			overConstant := i+1 < len(def.Control) && def.Control[i+1].Member == reference.CodebookInformation && len(def.Codebooks[reference.SU]) == 1
			if by < 0 || !overConstant {
				emit(Mutant{Name: fmt.Sprint(s, " resized ", by), Ops: ops}, func(m *model) { m.def.Control[i].Bits += by })
			}
		}
	}
}

func codebookMutants(p *reference.PHY, emit func(Mutant, change)) {
	ops := eachOf(protocol.Size, protocol.Encode, protocol.Decode, protocol.AngleQuantize, protocol.AngleDequantize, protocol.Compress, protocol.Decompress)
	for _, book := range cases.Books(p) {
		for _, move := range [][2]int{{-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
			emit(Mutant{Name: fmt.Sprint(book, move), Ops: ops}, func(m *model) {
				m.def.Codebooks[book.Feedback][book.Information] = codebook{PhiBits: book.PhiBits + move[0], PsiBits: book.PsiBits + move[1]}
			})
		}
	}
}

// snrMutants take one code for its neighbour.
func snrMutants(p *reference.PHY, emit func(Mutant, change)) {
	largest := p.Definition().MaxNr
	for kind, format := range p.Definition().SNRs {
		ops := eachOf(protocol.SNREncode, protocol.SNRDecode)
		if !p.Definition().MatricesOnly {
			ops = append(ops, eachOf(protocol.Encode, protocol.Decode)...)
		}
		for code := range 1 << format.Bits {
			right, _ := format.Decode(code)
			wrong, _ := format.Decode(code ^ 1)
			edit := func(f snrFormat, db float64) float64 {
				if f == format && db == right {
					return wrong
				}
				return db
			}
			near := func(s protocol.Settings) bool {
				return s.Kind == string(kind) || kind == reference.AverageSNR && protocol.Or(s.Nc) == largest ||
					kind == reference.DeltaSNR && s.Feedback == string(reference.MU) || s.Feedback == string(kind)
			}
			emit(Mutant{Name: fmt.Sprint(kind, code), Ops: ops, Near: near}, together(onSentSNRs(edit), onReceivedSNRs(edit)))
		}
	}
}
