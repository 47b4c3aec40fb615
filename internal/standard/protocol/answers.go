package protocol

import (
	"slices"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

var answerMembers = map[string][]string{
	Tones:           {"tones", "segments"},
	DeltaTones:      {"tones", "segments"},
	AngleOrder:      {"angles"},
	SNREncode:       {"codes"},
	SNRDecode:       {"db"},
	AngleQuantize:   {"phi", "psi"},
	AngleDequantize: {"phi", "psi"},
	Compress:        {"phi", "psi"},
	Decompress:      {"v"},
	Size:            {"report_bits", "mu_exclusive_bits", "octets"},
	Encode:          {"hex"},
	Decode:          {"snr", "phi", "psi", "delta_snr", "cqi", "tones"},
	ControlEncode:   {"hex"},
	ControlDecode: {
		"width", "ng", "ru_start", "ru_end", "partial_bw", "nr", "nc", "feedback", "codebook", "remaining", "first",
		"token", "disallowed_subchannels", "timestamp", "initiator", "fbck_type", "compressed", "matrices",
	},
	Segment:    {"segments"},
	Reassemble: {"hex"},
	Groupings:  {"ng"},
	Sound:      {"hex"},
	EncodeV:    {"hex"},
	DecodeV:    {"v"},
}

// AnswerMembers lists every member that an operation's answer can have. Do not change the list.
func AnswerMembers(op string) []string { return answerMembers[op] }

// AnswerMembers lists the members that an operation's answer can have in this configuration. Without
// a PHY it leaves out none.
func (s *Settings) AnswerMembers(op string) []string {
	p, err := standard.Lookup(s.PHY)
	if err != nil {
		return AnswerMembers(op)
	}
	var lacks map[string]bool
	switch op {
	case Tones, DeltaTones:
		lacks = map[string]bool{"segments": s.Width != "80+80"}
	case Decode:
		feedback, matricesOnly := reference.Feedback(s.Feedback), p.Definition().MatricesOnly
		lacks = map[string]bool{
			"snr": feedback == reference.CQI || matricesOnly, "delta_snr": feedback != reference.MU || matricesOnly,
			"phi": feedback == reference.CQI, "psi": feedback == reference.CQI, "cqi": feedback != reference.CQI,
			"tones": s.Ng.One == nil || *s.Ng.One != reference.Dynamic,
		}
	case ControlDecode:
		lacks = map[string]bool{}
		for _, name := range AnswerMembers(op) {
			lacks[name] = name != "feedback" && !p.Has(reference.Member(name))
		}
	}
	return slices.DeleteFunc(slices.Clone(AnswerMembers(op)), func(name string) bool { return lacks[name] })
}

// FeedbackFor returns the kind of feedback that a request is about, or "". Some requests name none,
// but only one kind has a use for them.
func (s *Settings) FeedbackFor(op string) reference.Feedback {
	switch {
	case op == DeltaTones, s.Kind == string(reference.DeltaSNR):
		return reference.MU
	case s.Kind == string(reference.CQISNR):
		return reference.CQI
	}
	return reference.Feedback(s.Feedback)
}

// IsPartialBand reports whether the settings choose less than their whole channel.
func (s *Settings) IsPartialBand(p *reference.PHY) bool {
	if s.RUEnd == nil && s.PartialBW == nil {
		return false
	}
	b := s.Band()
	return b != standard.WholeBand(p, b.Width, b.Ng)
}
