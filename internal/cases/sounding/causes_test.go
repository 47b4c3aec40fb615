package sounding_test

import (
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/cases/sounding"
	"github.com/bfconform/bfconform/internal/standard/protocol"
)

func eachEntry(change func(complex128) complex128) func(*sounding.Feedback) {
	return func(f *sounding.Feedback) {
		for t, v := range f.V {
			f.V[t] = mapped(v, func(l, i int) complex128 { return change(v[l][i]) })
		}
	}
}

func eachOf[T any](list []T, change func(*T)) {
	for i := range list {
		change(&list[i])
	}
}

// One channel may fit several causes, but the true one must then be among them.
func TestAWrongReportFailsAndNoHintLeavesOutItsCause(t *testing.T) {
	t.Parallel()
	for hint, spoil := range map[string]func(f *sounding.Feedback){
		"with V conjugated":                   eachEntry(cmplx.Conj),
		"with the rows of V in reverse order": func(f *sounding.Feedback) { eachOf(f.V, func(v *matrix) { slices.Reverse(*v) }) },
		"from the highest subcarrier down":    func(f *sounding.Feedback) { slices.Reverse(f.V) },
		"with the halves of the":              func(f *sounding.Feedback) { f.V = slices.Concat(f.V[len(f.V)/2:], f.V[:len(f.V)/2]) },
		"the same matrix":                     func(f *sounding.Feedback) { eachOf(f.V, func(v *matrix) { *v = f.V[0] }) },
		"in reverse order of the streams":     func(f *sounding.Feedback) { slices.Reverse(f.SNR) },
		"of amplitudes":                       func(f *sounding.Feedback) { eachOf(f.SNR, func(db *float64) { *db /= 2 }) },
		"with the other sign": func(f *sounding.Feedback) {
			eachOf(f.DeltaSNR, func(row *[]float64) { eachOf(*row, func(db *float64) { *db = -*db }) })
		},
	} {
		told := 0
		for _, c := range channels(func(id string) bool { return strings.HasPrefix(id, "vht/sound/fading/40-ng2-") }) {
			in, r := request(t, c)
			f, err := r.Read(plain().sound(in))
			if err != nil {
				t.Fatal(err)
			}
			spoil(&f)
			octets, err := r.Write(f)
			if err != nil {
				t.Fatal(err)
			}
			breach := r.Judge(octets)
			if _, hints, _ := strings.Cut(breach.Detail, "; "); strings.Contains(hints, hint) {
				told++
			} else if hints != "" && breach.Rule != protocol.PowerUnsplit {
				t.Errorf("%s, which makes sense only %s: %s", c.ID, hint, breach.Detail)
			}
		}
		if told < 5 {
			t.Errorf("only %d cases say %q", told, hint)
		}
	}
}
