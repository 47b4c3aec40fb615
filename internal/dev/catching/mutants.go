package catching

import (
	"fmt"
	"iter"
	"slices"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A Mutant is one PHY of the reference with one number changed. Mutants share no code with the
// catalogue or the diagnosis, so that they can measure both.
type Mutant struct {
	Name    string
	Handler oracle.Handler
	// Ops are groups of operations. The golden vectors must catch the mutant in each group.
	Ops [][]string
	// Near, if set, says which requests can be affected, to spare the others.
	Near func(protocol.Settings) bool
	// Mentions are words that a true account of the mutant has, with a choice between each two bars.
	Mentions []string
}

// A Kind is the mutants of one table.
type Kind struct {
	Name, Change string
	mutate       func(*reference.PHY, func(Mutant))
}

// Kinds lists the kinds of mutant.
func Kinds() []Kind {
	return []Kind{
		{"tone", "a cell of a list of subcarriers is one higher", toneMutants},
		{"ru", "an RU starts or ends one subcarrier off", ruMutants},
		{"order", "two angles of one shape change places", orderMutants},
		{"subfield", "a control subfield is moved or resized by a bit", subfieldMutants},
		{"codebook", "an angle of one codebook has a bit more or less", codebookMutants},
		{"snr", "an SNR code is taken for its neighbour", snrMutants},
	}
}

// Mutants yields a PHY's mutants of the kind, always in the same order.
func (k Kind) Mutants(p *reference.PHY) iter.Seq[Mutant] {
	return func(yield func(Mutant) bool) {
		more := true
		k.mutate(p, func(m Mutant) {
			m.Name = p.Name() + " " + m.Name
			more = more && yield(m)
		})
	}
}

type (
	values     = protocol.Values
	band       = reference.Band
	subcarrier = reference.Subcarrier
	toneList   = func(band) ([]subcarrier, error)
)

func eachOf(ops ...string) (groups [][]string) {
	for _, op := range ops {
		groups = append(groups, []string{op})
	}
	return groups
}

// redefined answers with a changed copy of a PHY's definition.
func redefined(p *reference.PHY, edit func(*reference.Definition)) oracle.Handler {
	def := p.Definition()
	edit(&def)
	changed := reference.New(def)
	return func(op string, in *values) (*values, error) { return oracle.Answer(changed, op, in) }
}

// relisted edits a copy of each list of one width and Ng.
func relisted(list toneList, like band, edit func(asked band, list []subcarrier) []subcarrier) toneList {
	if list == nil {
		return nil
	}
	return func(b band) ([]subcarrier, error) {
		right, err := list(b)
		if err != nil || b.Width != like.Width || b.Ng != like.Ng {
			return right, err
		}
		return edit(b, slices.Clone(right)), nil
	}
}

func nearBand(b band, s protocol.Settings) bool {
	return s.Width == string(b.Width) && protocol.Or(s.Ng.One) == b.Ng
}

func magnitude(s subcarrier) string { return fmt.Sprint(max(s.Index, -s.Index)) }

func toneMutants(p *reference.PHY, emit func(Mutant)) {
	type cell struct {
		band band
		subcarrier
	}
	for i, list := range []toneList{p.Tones, p.DeltaTones} {
		op, seen := []string{protocol.Tones, protocol.DeltaTones}[i], map[cell]bool{}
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
				edit := func(_ band, list []subcarrier) []subcarrier {
					if i := slices.Index(list, s); i >= 0 {
						list[i].Index++
					}
					return list
				}
				emit(Mutant{
					Name: fmt.Sprintf("%s of %s MHz, Ng %d: %v", op, b.Width, b.Ng, s), Ops: eachOf(op), Mentions: []string{magnitude(s), string(b.Width) + " MHz"},
					Near: func(asked protocol.Settings) bool { return nearBand(b, asked) && protocol.Or(asked.RUEnd) >= b.RUEnd },
					Handler: redefined(p, func(d *reference.Definition) {
						oneTable := standard.DeltaFactor(p) == 1
						if op == protocol.Tones || oneTable {
							d.Tones = relisted(d.Tones, b, edit)
						}
						if op == protocol.DeltaTones || oneTable {
							d.DeltaTones = relisted(d.DeltaTones, b, edit)
						}
					}),
				})
			}
		}
	}
}

func ruMutants(p *reference.PHY, emit func(Mutant)) {
	for b := range p.Bands() {
		if !p.Has(reference.RUStart) || b.RUStart != b.RUEnd {
			continue
		}
		whole, _ := p.Tones(standard.WholeBand(p, b.Width, b.Ng))
		own, _ := p.Tones(b)
		for _, move := range [][2]int{{-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
			if slices.Index(whole, own[0])+move[0] < 0 || slices.Index(whole, own[len(own)-1])+move[1] == len(whole) {
				continue // there is no subcarrier beyond the edge to move to
			}
			edit := func(asked band, list []subcarrier) []subcarrier {
				from, to := slices.Index(whole, list[0]), slices.Index(whole, list[len(list)-1])
				if asked.RUStart == b.RUStart {
					from += move[0]
				}
				if asked.RUEnd == b.RUEnd {
					to += move[1]
				}
				return whole[from : to+1]
			}
			emit(Mutant{
				Name: fmt.Sprintf("RU %d of %s MHz, Ng %d: %v", b.RUStart, b.Width, b.Ng, move),
				Ops:  eachOf(protocol.Tones, protocol.Size, protocol.Encode, protocol.Decode),
				Near: func(s protocol.Settings) bool {
					return nearBand(b, s) && (*s.RUStart == b.RUStart || *s.RUEnd == b.RUEnd)
				},
				// The first and the last RU lose the very subcarrier that the whole list would.
				Mentions: []string{fmt.Sprintf("RU %d|%s is missing", b.RUStart, magnitude(whole[0])), string(b.Width) + " MHz"},
				Handler:  redefined(p, func(d *reference.Definition) { d.Tones = relisted(d.Tones, b, edit) }),
			})
		}
	}
}

func subfieldMutants(p *reference.PHY, emit func(Mutant)) {
	def := p.Definition()
	for i, s := range def.Control {
		if s.Member == reference.Reserved { // it holds nothing to move
			continue
		}
		mutant := func(how string, by int, edit func(layout []reference.Subfield)) {
			emit(Mutant{
				Name: fmt.Sprint(s.Member, " ", how, " by ", by), Ops: [][]string{{protocol.ControlEncode, protocol.ControlDecode}},
				Mentions: []string{string(s.Member)}, Handler: redefined(p, func(d *reference.Definition) { edit(d.Control) }),
			})
		}
		for _, by := range []int{-1, 1} {
			if s.Offset+by >= 0 {
				mutant("moved", by, func(layout []reference.Subfield) { layout[i].Offset += by })
			}
			mutant("pushing the rest", by, func(layout []reference.Subfield) {
				layout[i].Bits += by
				for j := range layout[i+1:] {
					layout[i+1+j].Offset += by
				}
			})
			// Widening over a codebook that is always 0 changes no answer, and so is no mutant.
			overConstant := i+1 < len(def.Control) && def.Control[i+1].Member == reference.CodebookInformation && len(def.Codebooks[reference.SU]) == 1
			if by < 0 || !overConstant {
				mutant("resized", by, func(layout []reference.Subfield) { layout[i].Bits += by })
			}
		}
	}
}

func codebookMutants(p *reference.PHY, emit func(Mutant)) {
	ops := eachOf(protocol.Size, protocol.Encode, protocol.Decode, protocol.AngleQuantize, protocol.AngleDequantize, protocol.Compress, protocol.Decompress)
	for _, book := range cases.Books(p) {
		for _, move := range [][2]int{{-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
			wrong := reference.Codebook{PhiBits: book.PhiBits + move[0], PsiBits: book.PsiBits + move[1]}
			mention := fmt.Sprintf("φ has %d bit", wrong.PhiBits)
			if move[0] == 0 {
				mention = fmt.Sprintf("ψ has %d bit", wrong.PsiBits)
			}
			emit(Mutant{
				Name: fmt.Sprint(book, move), Ops: ops, Mentions: []string{mention},
				Handler: redefined(p, func(d *reference.Definition) { d.Codebooks[book.Feedback][book.Information] = wrong }),
			})
		}
	}
}
