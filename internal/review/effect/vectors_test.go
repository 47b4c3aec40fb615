package effect

import (
	"reflect"
	"slices"
	"testing"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/vht"
)

// Every 19th drawn vector stands for them all.
func TestTheOutlineOfADrawnVectorTellsWhetherItsAnswerChanges(t *testing.T) {
	before := vht.PHY()
	for name, change := range map[string]func(*reference.Definition){
		"average SNR": func(d *reference.Definition) {
			d.SNRs[reference.AverageSNR] = reference.SNRFormat{Bits: 8, Offset: -10, Step: 0.25}
		},
		"delta SNR": func(d *reference.Definition) {
			d.SNRs[reference.DeltaSNR] = reference.SNRFormat{Bits: 5, Signed: true, Step: 1}
		},
		"codebook": func(d *reference.Definition) {
			d.Codebooks[reference.SU][1] = reference.Codebook{PhiBits: 7, PsiBits: 5}
		},
	} {
		d := before.Definition()
		change(&d)
		after, outcomes := reference.New(d), map[bool]int{}
		listed := changedVectors(before, after)
		for i, r := range requests(before) {
			if i%19 != 0 || !r.Drawn() || r.Op == protocol.Sound {
				continue
			}
			in, err := protocol.Parse(r.Whole().In)
			if err != nil {
				t.Fatal(err)
			}
			old, _ := oracle.Answer(before, r.Op, in)
			changed, _ := oracle.Answer(after, r.Op, in)
			changes := !reflect.DeepEqual(old, changed)
			if outcomes[changes]++; changes != slices.Contains(listed, r.ID) {
				t.Errorf("a new %s: the answer to %s changes: %v, but the effect says otherwise", name, r.ID, changes)
			}
		}
		if outcomes[true] == 0 {
			t.Errorf("a new %s changes none of the vectors that were tried", name)
		}
	}
}
