package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("eht", func(s *subject) {
	ginkgo.Describe("EHT Compressed Beamforming Report field", ginkgo.Label("clause:EHT report"), func() {
		ginkgo.Context("the subcarriers", func() {
			ginkgo.DescribeTable("are those that Partial BW Info chooses", s.answer, s.vectors("tones"))
		})

		ginkgo.Context("the angles", func() {
			ginkgo.DescribeTable("take their widths from the codebook", s.answer, s.vectors("codebooks"))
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

		ginkgo.Context("the MU Exclusive report", func() {
			itAddsDeltaSNRs(s)
		})

		ginkgo.Context("a sounded beamformee", func() {
			itSteersAtTheChannel(s)
			itMeasuresTheAverageSNR(s)
		})
	})
})
