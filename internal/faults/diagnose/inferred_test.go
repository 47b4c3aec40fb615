package diagnose

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/he"
	"github.com/bfconform/bfconform/reference/vht"
)

// editing changes the reference's answers to one operation.
func editing(op string, edit func(in, out *values)) oracle.Handler {
	return func(asked string, in *values) (*values, error) {
		out, err := oracle.Reference(asked, in)
		if err == nil && asked == op {
			edit(in, out)
		}
		return out, err
	}
}

func redefined(p *reference.PHY, edit func(*reference.Definition)) oracle.Handler {
	def := p.Definition()
	edit(&def)
	changed := reference.New(def)
	return oracle.WithWholeDevice(func(op string, in *values) (*values, error) { return oracle.Answer(changed, op, in) })
}

// inPart answers as one handler where a condition holds, and else as another.
func inPart(when func(op string, in *values) bool, there, elsewhere oracle.Handler) oracle.Handler {
	return func(op string, in *values) (*values, error) {
		if when(op, in) {
			return there(op, in)
		}
		return elsewhere(op, in)
	}
}

// Leaving out ±48 and ±116 gives some ranges the length that they would have without ±122.
func withoutFourAt20(d *reference.Definition) {
	right := d.Tones
	d.Tones = func(b reference.Band) ([]reference.Subcarrier, error) {
		list, err := right(b)
		return slices.DeleteFunc(slices.Clone(list), func(s reference.Subcarrier) bool {
			return b.Width == "20" && slices.Contains([]int{-116, -48, 48, 116}, s.Index)
		}), err
	}
	d.DeltaTones = d.Tones
}

// clampsIndices accepts an index that is out of range, but does not mask it.
func clampsIndices(op string, in *values) (*values, error) {
	book, err := vht.PHY().Codebook(reference.Feedback(in.Feedback), protocol.Or(in.Codebook))
	if op != protocol.Encode || err != nil {
		return oracle.Reference(op, in)
	}
	clamped := func(rows [][]int, bits int) (fit [][]int) {
		for _, row := range rows {
			fit = append(fit, slices.Clone(row))
			for i, index := range row {
				fit[len(fit)-1][i] = min(max(index, 0), 1<<bits-1)
			}
		}
		return fit
	}
	in = new(*in)
	in.Phi.Rows, in.Psi.Rows = clamped(in.Phi.Rows, book.PhiBits), clamped(in.Psi.Rows, book.PsiBits)
	return oracle.Reference(op, in)
}

func negatesColumn2(_, out *values) {
	for _, row := range out.V.One {
		if len(row) > 1 {
			row[1][0], row[1][1] = -row[1][0], -row[1][1]
		}
	}
}

func crash(string, *values) (*values, error) { panic("crash") }

func TestCausesAndLeadsSayWhatTheAnswersShow(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		phy           string
		handler       oracle.Handler
		causes, leads []string
	}{
		"a list, with all that follows from it": {"he", redefined(he.PHY(), withoutFourAt20), []string{"at 20 MHz, the list of subcarriers lacks ±48, ±116 (HE)"}, nil},
		"a missing check is not a mask":         {"vht", clampsIndices, []string{"an angle index that is out of range is not refused (VHT, seen only in encode)"}, nil},
		"a subfield loses a bit": {
			"vht", editing(protocol.ControlDecode, func(_, out *values) { *out.Token &= 31 }),
			[]string{"when read, the control field's token loses its top bit (VHT)"}, nil,
		},
		"a count is read without its one": {
			"edmg", editing(protocol.ControlDecode, func(_, out *values) { *out.Nc-- }), []string{"when read, the control field's nc is 1 too low (EDMG)"}, nil,
		},
		"a lost fraction is one cause": {
			"cmmg", editing(protocol.Decode, func(_, out *values) {
				for i, db := range out.SNR {
					out.SNR[i] = math.Trunc(db)
				}
			}), []string{"when read, the average SNR is cut towards 0 dB to a multiple of 1 dB (CMMG, seen only in decode)"}, nil,
		},
		"a few values of an unknown map are no cause": {
			"cmmg", editing(protocol.Decode, func(_, out *values) {
				for i, db := range out.SNR {
					out.SNR[i] += math.Sin(db)
				}
			}), nil, []string{"only valid inputs, in decode"},
		},
		"no guess is fitted to a corner of an unknown shuffle": {
			"vht", editing(protocol.ControlEncode, func(_, out *values) { out.Hex[0] = out.Hex[0]<<4 | out.Hex[0]>>4 }), nil,
			[]string{"valid inputs, in control_encode, but no setting tells them from the 17 other cases there"},
		},
		"two codebooks exchanged are not one ignored": {
			"vht", redefined(vht.PHY(), func(d *reference.Definition) { slices.Reverse(d.Codebooks[reference.MU]) }),
			[]string{"MU codebook 0 and MU codebook 1 have changed places (VHT)"}, nil,
		},
		"a narrow ψ is not a wide range": {
			"vht", redefined(vht.PHY(), func(d *reference.Definition) { d.Codebooks[reference.SU][1].PsiBits-- }),
			[]string{"in SU codebook 1, ψ has 3 bits, not 4 (VHT)"}, nil,
		},
		"saturating early is not failing to saturate": {
			"vht", editing(protocol.SNREncode, func(in, out *values) {
				for i, code := range out.Codes {
					if in.Kind == string(reference.AverageSNR) && code == 127 {
						out.Codes[i]--
					}
				}
			}), []string{"when sent, the average SNR of 53.75 dB or more becomes 53.5 dB (VHT, seen only in snr_encode)"}, nil,
		},
		"a catalogued fault in part": {
			"vht", inPart(func(op string, in *values) bool { return op == protocol.Decode && protocol.Or(in.Nr) == 3 }, handler(t, "msb-first"), oracle.Reference),
			[]string{"msb-first: angles are packed most significant bit first (seen only in decode with Nr 3)"}, nil,
		},
		"a fault behind a crash": {
			"vht", inPart(func(op string, in *values) bool { return op == protocol.Decompress && protocol.Or(in.Nr) == 4 }, crash, editing(protocol.Decompress, negatesColumn2)),
			[]string{"column 2 of V has the wrong sign (VHT, seen only in decompress)"}, []string{"only Nr 4, in decompress"},
		},
		"a part that is refused": {
			"he", inPart(func(op string, in *values) bool { return op == protocol.Tones && protocol.Or(in.Ng.One) == 16 },
				func(string, *values) (*values, error) { return nil, errors.New("no") }, oracle.Reference),
			[]string{"a valid request with Ng 16 is refused (HE, seen only in tones)"}, nil,
		},
		"noise is described, without the PHY that every case has": {
			"vht", editing(protocol.Encode, func(in, out *values) {
				if *in.Nr == 3 && *in.Nc == 2 {
					out.Hex[len(out.Hex)*int(out.Hex[3])/256] ^= out.Hex[2] | 1
				}
			}), nil, []string{"only valid inputs, Nr 3, Nc 2, in encode"},
		},
		"empty answers": {
			"edmg", func(string, *values) (*values, error) { return new(values), nil }, nil, []string{"no case passed, so nothing sets them apart"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := diagnosed(t, c.handler, c.phy)
			var words, leads []string
			for _, cause := range causes(r) {
				words = append(words, cause.words)
			}
			for _, lead := range r.Unexplained {
				leads = append(leads, lead.InCommon)
			}
			if diff := cmp.Diff([][]string{c.causes, c.leads}, [][]string{words, leads}); diff != "" {
				t.Errorf("causes and leads (-want +got):\n%s", diff)
			}
		})
	}
}
