package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("vht", func(s *subject) {
	ginkgo.Describe("VHT 7.3.1.32 Compressed Beamforming Report field", ginkgo.Label("clause:7.3.1.32"), func() {
		ginkgo.Context("the subcarriers", func() {
			ginkgo.DescribeTable("are those listed for each width and Ng", s.answer, s.vectors("tones"))
			ginkgo.DescribeTable("have ±1 and no carrier 2 at 20 MHz and Ng 4",
				ginkgo.Label("cid:1019", "cid:1020", "cid:1323", "cid:1406", "cid:1407"), s.answer, s.vectors("tones-20-ng4"))
			ginkgo.DescribeTable("of 160 MHz are those of 80 MHz, shifted by ±128",
				ginkgo.Label("cid:36", "cid:1021", "cid:1408"), s.answer, s.vectors("tones-160"))
			ginkgo.DescribeTable("skip every pilot at 160 MHz", s.answer, s.vectors("tones-160-pilots"))
		})

		ginkgo.Context("the angles", func() {
			ginkgo.DescribeTable("keep their order with 5 to 8 rows",
				ginkgo.Label("cid:1129"), s.answer, s.vectors("angle-order-5-to-8"))
			ginkgo.DescribeTable("take their widths from the codebook", s.answer, s.vectors("codebooks"))
			theyStandForV(s)
		})

		ginkgo.Context("the average SNR", func() {
			ginkgo.DescribeTable("is an octet of 4·(dB − 22)",
				ginkgo.Label("cid:884"), s.answer, s.vectors("snr-average"))
			itSaturates(s)
		})

		ginkgo.Context("the report", func() {
			ginkgo.DescribeTable("is one at 160 and at 80+80 MHz, lower half first",
				ginkgo.Label("cid:106", "cid:560", "cid:1134", "cid:1324", "cid:1346"), s.answer, s.vectors("one-report"))
			ginkgo.DescribeTable("takes any matrix for a group",
				ginkgo.Label("cid:1132"), s.answer, s.vectors("group-value"))
			ginkgo.DescribeTable("holds the SNRs and then the matrices",
				ginkgo.Label("cid:1130", "cid:1131"), s.answer, s.vectors("report-layout"))
			itFillsWholeOctets(s)
		})

		ginkgo.Context("a sounded beamformee", func() {
			ginkgo.Context("free in what stands for a group", ginkgo.Label("cid:1132"), func() { itSteersAtTheChannel(s) })
			itMeasuresTheAverageSNR(s)
		})
	})
})
