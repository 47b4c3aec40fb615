package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("cmmg", func(s *subject) {
	ginkgo.Describe("CMMG 9.4.1.61 MIMO Control field", ginkgo.Label("clause:9.4.1.61"), func() {
		ginkgo.DescribeTable("codes every subfield in 5 octets", s.answer, s.vectors("control"))
		ginkgo.DescribeTable("gives the widths of the angles by its codebook", s.answer, s.vectors("codebooks"))
		itGuardsTheControlField(s)
	})
})
