package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("vht", func(s *subject) {
	ginkgo.Describe("VHT 7.3.1.33 MU Exclusive Beamforming Report field", ginkgo.Label("clause:7.3.1.33"), func() {
		ginkgo.DescribeTable("lists the subcarriers of Ng′", s.answer, s.vectors("delta-tones"))
		itAddsDeltaSNRs(s)
	})
})
