package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("he", func(s *subject) {
	ginkgo.Describe("HE 9.4.1.65 Compressed Beamforming Report field", ginkgo.Label("clause:9.4.1.65"), func() {
		ginkgo.Context("the subcarriers", func() {
			ginkgo.DescribeTable("are cut out of one superset",
				ginkgo.Label("cid:16272"), s.answer, s.vectors("tones"))
			ginkgo.DescribeTable("start and end on the tones listed for each RU",
				ginkgo.Label("cid:16260"), s.answer, s.vectors("ru-bounds"))
			ginkgo.DescribeTable("repeat those of 80 MHz at 160 and 80+80 MHz",
				ginkgo.Label("cid:16165"), s.answer, s.vectors("tones-160"))
			ginkgo.DescribeTable("next to DC are listed once",
				ginkgo.Label("cid:16743"), s.answer, s.vectors("tones-dc"))
			ginkgo.DescribeTable("cover any range of RUs", s.answer, s.vectors("partial-band"))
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
			ginkgo.DescribeTable("starts and ends on an octet", s.answer, s.vectors("mu-exclusive-padding"))
		})

		ginkgo.Context("the CQI report", func() {
			ginkgo.DescribeTable("holds 6 bits for each RU and stream", s.answer, s.vectors("cqi"))
		})

		ginkgo.Context("a sounded beamformee", func() {
			itSteersAtTheChannel(s)
			itMeasuresTheAverageSNR(s)
		})
	})
})
