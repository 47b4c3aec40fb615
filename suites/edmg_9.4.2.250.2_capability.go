package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("edmg", func(s *subject) {
	ginkgo.Describe("EDMG 9.4.2.250.2 Beamforming Capability field", ginkgo.Label("clause:9.4.2.250.2"), func() {
		ginkgo.DescribeTable("gives the supported groupings",
			ginkgo.Label("cid:1579"), s.answer, s.vectors("groupings"))
		ginkgo.DescribeTable("is refused if reserved or oversized", s.answer, s.vectors("refuse-capability"))
	})
})
