package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("vht", func(s *subject) {
	ginkgo.Describe("VHT 7.3.1.31 MIMO Control field", ginkgo.Label("clause:7.3.1.31"), func() {
		ginkgo.DescribeTable("codes every subfield in 3 octets", s.answer, s.vectors("control"))
		itGuardsTheControlField(s)
	})
})
