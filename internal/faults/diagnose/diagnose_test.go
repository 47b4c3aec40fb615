package diagnose

import (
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
				if diff := cmp.Diff([]string{f.Name}, named(r)); diff != "" || len(r.Unexplained)+len(r.Inferred)+len(r.AdvisoryInferred) > 0 {
					t.Errorf("named (-want +got):\n%s\ncauses: %v\nunexplained: %v", diff, causes(r), r.Unexplained)
				}
			}
		})
	}
}

func TestSeveralFaultsAreAllNamed(t *testing.T) {
	for _, names := range [][]string{
		{"msb-first", "shift-256"},
		{"msb-first", "snr-unsigned"},
		{"angle-bits-reversed", "widths-exchanged"},
		{"angles-alternate", "snr-no-offset"},
		{"padding-of-ones", "two-snr-octets"},
		{"control-big-endian", "nr-nc-exchanged"},
		{"index-masked", "sine-in-wrong-cell"},
		{"msb-first", "shift-256", "snr-unsigned"},
	} {
		t.Run(strings.Join(names, "+"), func(t *testing.T) {
			t.Parallel()
			r := diagnosed(t, handler(t, names...), "vht")
			if diff := cmp.Diff(names, named(r)); diff != "" || len(r.Unexplained)+len(r.Inferred)+len(r.AdvisoryInferred) > 0 {
				t.Errorf("named (-want +got):\n%s\ncauses: %v\nunexplained: %v", diff, causes(r), r.Unexplained)
			}
		})
	}
}

func TestARightAdapterGetsNoDiagnosis(t *testing.T) {
	if r := diagnosed(t, oracle.Reference, ""); causes(r) != nil || r.Unexplained != nil || r.Summary.Passed == 0 {
		t.Errorf("got %+v", r)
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
