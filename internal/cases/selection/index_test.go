package selection_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/cases/selection"
)

func TestLookupTakesAWholeIDInAnyLetterCase(t *testing.T) {
	g := NewWithT(t)
	g.Expect(selection.LookupCase("VHT/tones/20-NG1")).To(HaveField("ID", "vht/tones/20-ng1"))
	g.Expect(selection.LookupCase("vht/tones/20-ng")).To(BeNil())
}
