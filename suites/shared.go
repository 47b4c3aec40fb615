package suites

import "github.com/onsi/ginkgo/v2"

// The behaviours that the clauses of several PHYs share.

func itGuardsTheControlField(s *subject) {
	ginkgo.DescribeTable("ignores reserved bits", s.answer, s.vectors("control-reserved"))
	ginkgo.DescribeTable("refuses a configuration that the PHY does not have", s.answer, s.vectors("refuse-config"))
	ginkgo.DescribeTable("refuses what does not fit the field", s.answer, s.vectors("refuse-control"))
}

func theyStandForV(s *subject) {
	ginkgo.DescribeTable("go by column, φ before ψ", s.answer, s.vectors("angle-order"))
	ginkgo.DescribeTable("are quantised in even steps", s.answer, s.vectors("quantization"))
	ginkgo.DescribeTable("turn into V and back", s.answer, s.vectors("matrix"))
}

func itSaturates(s *subject) {
	ginkgo.DescribeTable("saturates at both ends", s.answer, s.vectors("snr-saturation"))
}

func itFillsWholeOctets(s *subject) {
	ginkgo.DescribeTable("is padded to an octet", s.answer, s.vectors("padding"))
	ginkgo.DescribeTable("is read whatever its padding holds", s.answer, s.vectors("padding-ignored"))
	ginkgo.DescribeTable("refuses values that do not fit it", s.answer, s.vectors("refuse-values"))
}

func itAddsDeltaSNRs(s *subject) {
	ginkgo.DescribeTable("codes a delta SNR in 4 bits", s.answer, s.vectors("snr-delta"))
	ginkgo.DescribeTable("follows the matrices of MU feedback", s.answer, s.vectors("mu-exclusive"))
	ginkgo.DescribeTable("gives each subcarrier's SNR in a sounded channel", s.answer, s.vectors("delta-measured"))
}

func itIsCutIntoSegments(s *subject) {
	ginkgo.DescribeTable("is cut into segments and joined again", s.answer, s.vectors("segments"))
	ginkgo.DescribeTable("is cut to equal lengths", s.answer, s.vectors("segment-lengths"))
	ginkgo.DescribeTable("is refused with too many segments, or a gap", s.answer, s.vectors("refuse-segments"))
}

func itSteersAtTheChannel(s *subject) {
	ginkgo.DescribeTable("reports a V that steers at the channel", s.answer, s.vectors("steering"))
}

func itMeasuresTheAverageSNR(s *subject) {
	ginkgo.DescribeTable("reports the mean of each stream's SNRs in dB", s.answer, s.vectors("snr-measured"))
	ginkgo.DescribeTable("reports them against noise of power 1", s.answer, s.vectors("snr-scale"))
}
