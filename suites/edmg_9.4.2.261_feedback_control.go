package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("edmg", func(s *subject) {
	ginkgo.Describe("EDMG 9.4.2.261 MIMO Feedback Control element", ginkgo.Label("clause:9.4.2.261"), func() {
		ginkgo.DescribeTable("codes every subfield in 36 bits",
			ginkgo.Label("cid:1375", "cid:1887", "cid:1905", "cid:1994", "cid:2026"), s.answer, s.vectors("control"))
		ginkgo.DescribeTable("codes the groupings in rising order, by convention",
			ginkgo.Label("cid:1579"), s.answer, s.vectors("grouping-codes"))
		ginkgo.DescribeTable("gives the widths of the angles by its codebook",
			ginkgo.Label("cid:1581"), s.answer, s.vectors("codebooks"))
		ginkgo.DescribeTable("keeps MU feedback to the initiator link",
			ginkgo.Label("cid:1375"), s.answer, s.vectors("mu-initiator"))
		itGuardsTheControlField(s)
	})
})
