package diagnose

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/dev/catching"
	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reports"
)

// diagnosed runs one PHY's vectors, or all. It leaves out the long reports, which add only time.
func diagnosed(t *testing.T, h oracle.Handler, phy string) (r reports.Result) {
	t.Helper()
	var seen []Observation
	for _, p := range catching.Probes() {
		if c := p.Case; (phy == "" || c.PHY() == phy) && (len(c.In)+len(c.Out) < 4<<10 || c.Op != protocol.Encode && c.Op != protocol.Decode) {
			reply, j, _ := p.Mismatch(h)
			seen = append(seen, Observation{Case: c, Status: j.Status, Reply: reply})
			r.Summary.Add(j.Status)
		}
	}
	Explain(t.Context(), seen, &r)
	return r
}

func named(r reports.Result) (names []string) {
	for _, d := range slices.Concat(r.Diagnoses, r.AdvisoryDiagnoses) {
		names = append(names, d.Fault)
	}
	slices.Sort(names)
	return names
}

func handler(t *testing.T, names ...string) oracle.Handler {
	t.Helper()
	var list []faults.Fault
	for _, name := range names {
		f, err := faults.Lookup(name)
		if err != nil {
			t.Fatal(err)
		}
		list = append(list, f)
	}
	return faults.Handler(list...)
}

func TestEachFaultIsDiagnosedAsItself(t *testing.T) {
	for _, f := range faults.All() {
		t.Run(f.Name, func(t *testing.T) {
			t.Parallel()
			phy, _, _ := strings.Cut(f.Requirements()[0], "-")
			for _, form := range f.Forms() {
				r := diagnosed(t, faults.Handler(form), phy)
				if diff := cmp.Diff([]string{f.Name}, named(r)); diff != "" || len(r.Unexplained) > 0 {
					t.Errorf("named (-want +got):\n%s\nunexplained: %v", diff, r.Unexplained)
				}
			}
		})
	}
}

func TestTwoFaultsAreBothNamed(t *testing.T) {
	for _, pair := range [][]string{
		{"msb-first", "shift-256"},
		{"msb-first", "snr-unsigned"},
		{"angle-bits-reversed", "widths-exchanged"},
		{"angles-alternate", "snr-no-offset"},
		{"padding-of-ones", "two-snr-octets"},
		{"control-big-endian", "nr-nc-exchanged"},
		{"index-masked", "sine-in-wrong-cell"},
	} {
		t.Run(strings.Join(pair, "+"), func(t *testing.T) {
			t.Parallel()
			r := diagnosed(t, handler(t, pair...), "vht")
			if diff := cmp.Diff(pair, named(r)); diff != "" || len(r.Unexplained) > 0 {
				t.Errorf("named (-want +got):\n%s\nunexplained: %v", diff, r.Unexplained)
			}
		})
	}
}

func TestARightAdapterGetsNoDiagnosis(t *testing.T) {
	if r := diagnosed(t, oracle.Reference, ""); named(r) != nil || r.Unexplained != nil || r.Summary.Passed == 0 {
		t.Errorf("got %+v", r)
	}
}

func TestAnUnknownFaultIsDescribedAndNotGuessedAt(t *testing.T) {
	type values = protocol.Values
	wrongWhen := func(when func(op string, in *values) bool, edit func(out *values)) oracle.Handler {
		return func(op string, in *values) (*values, error) {
			out, err := oracle.Reference(op, in)
			if err == nil && when(op, in) {
				edit(out)
			}
			return out, err
		}
	}
	for want, h := range map[string]oracle.Handler{
		"only HE, 80 MHz, Ng 16, ru_end 22, in tones": wrongWhen(func(op string, in *values) bool {
			return op == protocol.Tones && in.PHY == "he" && in.Width == "80" && *in.Ng.One == 16 && *in.RUEnd == 22
		}, func(out *values) { out.Tones = out.Tones[:len(out.Tones)-1] }),
		"only VHT, Nr 7, Nc 5, MU feedback, in encode": wrongWhen(func(op string, in *values) bool {
			return op == protocol.Encode && in.PHY == "vht" && *in.Nr == 7 && *in.Nc == 5 && in.Feedback == "mu"
		}, func(out *values) { out.Hex[20] ^= 4 }),
		"only VHT, token 37, in control_encode": wrongWhen(func(op string, in *values) bool {
			return op == protocol.ControlEncode && in.PHY == "vht" && *in.Token == 37
		}, func(out *values) { out.Hex[2] ^= 4 }),
		"only HE, valid inputs, Ng 16": func(op string, in *values) (*values, error) {
			if out, err := oracle.Reference(op, in); in.PHY != "he" || err != nil || protocol.Or(in.Ng.One) != 16 && protocol.Or(out.Ng.One) != 16 {
				return out, err
			}
			return nil, errors.New("no")
		},
		"only EDMG": func(op string, in *values) (*values, error) {
			if in.PHY == "edmg" {
				return new(values), nil
			}
			return oracle.Reference(op, in)
		},
		"only CMMG, valid inputs": func(op string, in *values) (*values, error) {
			if in.PHY == "cmmg" {
				return nil, errors.New("no")
			}
			return oracle.Reference(op, in)
		},
	} {
		r := diagnosed(t, h, "")
		if diff := cmp.Diff([]reports.Cluster{{InCommon: want, Cases: r.Summary.Failed}}, r.Unexplained); diff != "" || named(r) != nil {
			t.Errorf("(-want +got):\n%s\nnamed: %v", diff, named(r))
		}
	}
}

// A told is a cause as a user reads it.
type told struct {
	words string
	cases int
}

func causes(r reports.Result) (list []told) {
	for _, d := range slices.Concat(r.Diagnoses, r.AdvisoryDiagnoses) {
		list = append(list, told{d.Fault + ": " + d.Explanation, d.Cases})
	}
	for _, d := range slices.Concat(r.Inferred, r.AdvisoryInferred) {
		list = append(list, told{d.Explanation, d.Cases})
	}
	return list
}
