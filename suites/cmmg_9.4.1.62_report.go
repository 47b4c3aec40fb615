package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("cmmg", func(s *subject) {
	ginkgo.Describe("CMMG 9.4.1.62 Compressed Beamforming Report field", ginkgo.Label("clause:9.4.1.62"), func() {
		ginkgo.Context("the subcarriers", func() {
			ginkgo.DescribeTable("are those listed for each width and Ng", s.answer, s.vectors("tones"))
			ginkgo.DescribeTable("follow the rule where the lists are misprinted", s.answer, s.vectors("tones-corrected"))
		})

		ginkgo.Context("the angles", func() {
			theyStandForV(s)
		})

		ginkgo.Context("the average SNR", func() {
			ginkgo.DescribeTable("is an octet of 4·(dB − 22)", s.answer, s.vectors("snr-average"))
			itSaturates(s)
		})

		ginkgo.Context("the report", func() {
			ginkgo.DescribeTable("holds the SNRs and then the matrices", s.answer, s.vectors("report-layout"))
			itFillsWholeOctets(s)
		})

		ginkgo.Context("a sounded beamformee", func() {
			itSteersAtTheChannel(s)
			itMeasuresTheAverageSNR(s)
		})
	})
})
