package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("he", func(s *subject) {
	ginkgo.Describe("HE 9.4.1.64 MIMO Control field", ginkgo.Label("clause:9.4.1.64"), func() {
		ginkgo.DescribeTable("codes every subfield in 5 octets", s.answer, s.vectors("control"))
		ginkgo.DescribeTable("carries the Disallowed Subchannel Bitmap", s.answer, s.vectors("control-bitmap"))
		ginkgo.DescribeTable("refuses Ng 1", s.answer, s.vectors("no-ng1"))
		itGuardsTheControlField(s)

		ginkgo.Context("feedback that outgrows a frame", func() {
			itIsCutIntoSegments(s)
		})
	})
})
