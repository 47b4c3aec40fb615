package caseindex_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/caseindex"
)

func TestLookupTakesAWholeIDInAnyLetterCase(t *testing.T) {
	g := NewWithT(t)
	g.Expect(caseindex.Lookup("VHT/tones/20-NG1")).To(HaveField("ID", "vht/tones/20-ng1"))
	g.Expect(caseindex.Lookup("vht/tones/20-ng")).To(BeNil())
}
