package caseindex_test

import (
	"reflect"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/caseindex"
	"github.com/bfconform/bfconform/internal/registry"
	"github.com/bfconform/bfconform/vectors"
)

func TestTheIndexAgreesWithTheLoader(t *testing.T) {
	g := NewWithT(t)
	cases, outlines := vectors.Builtin().Cases, caseindex.Outlines(registry.Names()...)
	g.Expect(outlines).To(HaveLen(len(cases)))
	for i, c := range cases {
		want := *c
		want.In, want.Out, want.Refusal, want.AnyOf, want.Rules = nil, nil, "", nil, nil
		if !reflect.DeepEqual(*outlines[i], want) {
			t.Fatalf("got %+v, want %+v", *outlines[i], want)
		}
		if i%500 == 0 || i == len(cases)-1 {
			g.Expect(caseindex.Lookup(c.ID)).To(Equal(c))
		}
	}
	g.Expect(caseindex.Lookup("VHT/tones/20-NG1")).To(HaveField("ID", "vht/tones/20-ng1"))
	g.Expect(caseindex.Lookup("vht/tones/20-ng")).To(BeNil())
}
