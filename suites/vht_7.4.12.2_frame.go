package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("vht", func(s *subject) {
	ginkgo.Describe("VHT 7.4.12.2 Compressed Beamforming frame", ginkgo.Label("clause:7.4.12.2"), func() {
		ginkgo.DescribeTable("holds one report at 160 MHz",
			ginkgo.Label("cid:932"), s.answer, s.vectors("frame-160"))

		ginkgo.Context("feedback that outgrows a frame", func() {
			itIsCutIntoSegments(s)
		})
	})
})
