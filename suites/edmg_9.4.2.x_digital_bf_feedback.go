package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("edmg", func(s *subject) {
	ginkgo.Describe("EDMG 9.4.2.x Digital BF Feedback element", ginkgo.Label("clause:9.4.2.x"), func() {
		ginkgo.Context("the subcarriers", func() {
			ginkgo.DescribeTable("are those listed for each width and Ng",
				ginkgo.Label("cid:1579", "cid:1580"), s.answer, s.vectors("tones"))
			ginkgo.DescribeTable("follow the rule where the lists are misprinted",
				ginkgo.Label("cid:1580"), s.answer, s.vectors("tones-misprinted"))
			ginkgo.DescribeTable("are coded by their distances under dynamic grouping",
				ginkgo.Label("cid:1579", "cid:1580"), s.answer, s.vectors("dynamic-grouping"))
		})

		ginkgo.Context("the angles", func() {
			theyStandForV(s)
		})

		ginkgo.Context("the report", func() {
			ginkgo.DescribeTable("sends the least significant bit first", s.answer, s.vectors("bit-order"))
			ginkgo.DescribeTable("holds matrices and no SNRs",
				ginkgo.Label("cid:1375", "cid:1887", "cid:1905", "cid:1994", "cid:2026"), s.answer, s.vectors("report-layout"))
			itFillsWholeOctets(s)
		})

		ginkgo.Context("a sounded beamformee", func() {
			itSteersAtTheChannel(s)
		})
	})
})
