package faults_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/bfconform/bfconform/internal/dev/catching"
	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/schema"
	"github.com/bfconform/bfconform/vectors"
)

func TestTheCatalogueIsWellFormed(t *testing.T) {
	all := faults.All()
	if len(all) < 60 {
		t.Errorf("%d faults, want at least 60", len(all))
	}
	for i, f := range all {
		if i > 0 && f.Name == all[i-1].Name {
			t.Errorf("%s is entered twice", f.Name)
		}
	}
	var list bytes.Buffer
	if err := faults.WriteJSON(&list); err != nil {
		t.Fatal(err)
	}
	if err := schema.Validate("faults", list.Bytes()); err != nil {
		t.Error(err)
	}
}

// These break a firm requirement, but only in cases that also lean on a provisional one.
var onlyAdvisory = map[string]string{
	"mu-exclusive-unaligned": "he",   // the padding before the delta SNRs
	"reserved-bits-checked":  "cmmg", // the layout of the control field
	"reserved-bits-set":      "cmmg",
	"short-control-read":     "cmmg",
	"snr-code-masked":        "edmg", // the coding of the SNR
	"snr-wraps":              "edmg",
}

// A fault against a firm requirement must fail a vector, not only give an advisory.
func TestTheVectorsCatchEveryFormOfEveryFaultInEveryPHY(t *testing.T) {
	t.Parallel()
	for _, f := range faults.All() {
		for n, form := range f.Forms() {
			handler := faults.Handler(form)
			for _, id := range f.Requirements() {
				r := vectors.LookupRequirement(id)
				if !slices.ContainsFunc(catching.Probes(), func(p catching.Probe) bool {
					if p.Case.PHY() != r.PHY {
						return false
					}
					reply, j, mismatch := p.Mismatch(handler)
					if reply.Kind == runner.Broken {
						t.Fatalf("%s panics on %s: %s", f.Name, p.Case.ID, reply.Text)
					}
					return mismatch && (j.Status == runner.Failed || r.Standing == vectors.Provisional || onlyAdvisory[f.Name] == r.PHY)
				}) {
					t.Errorf("form %d of %s survives in %s", n, f.Name, r.PHY)
				}
			}
		}
	}
}
