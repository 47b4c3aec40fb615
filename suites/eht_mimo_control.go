package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("eht", func(s *subject) {
	ginkgo.Describe("EHT MIMO Control field", ginkgo.Label("clause:EHT MIMO Control"), func() {
		ginkgo.DescribeTable("codes every subfield in 5 octets", s.answer, s.vectors("control"))
		itGuardsTheControlField(s)

		ginkgo.Context("feedback that outgrows a frame", func() {
			itIsCutIntoSegments(s)
		})
	})
})
