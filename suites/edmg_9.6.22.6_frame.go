package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("edmg", func(s *subject) {
	ginkgo.Describe("EDMG 9.6.22.6 MIMO BF Feedback frame", ginkgo.Label("clause:9.6.22.6"), func() {
		ginkgo.Context("the SNR", func() {
			ginkgo.DescribeTable("is an octet of 4·(dB + 8)", s.answer, s.vectors("snr-average"))
			itSaturates(s)
		})
	})
})
