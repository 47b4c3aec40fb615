package explain

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/vectors"
)

var operations = map[string]string{
	protocol.Tones:           "the subcarriers of a band's matrices",
	protocol.DeltaTones:      "the subcarriers of a band's delta SNRs",
	protocol.AngleOrder:      "the order in which the angles of a matrix are sent",
	protocol.SNREncode:       "the codes of SNRs in dB",
	protocol.SNRDecode:       "the SNRs in dB of codes",
	protocol.AngleQuantize:   "the indices of angles in radians",
	protocol.AngleDequantize: "the angles in radians of indices",
	protocol.Compress:        "the indices of the angles of one V",
	protocol.Decompress:      "the V of the indices of one matrix's angles",
	protocol.Size:            "the length of a report",
	protocol.Encode:          "the octets of a report, from its SNRs and the indices of its angles",
	protocol.Decode:          "the SNRs and the indices of the angles in a report's octets",
	protocol.ControlEncode:   "the octets of a control field",
	protocol.ControlDecode:   "the subfields in a control field's octets",
	protocol.Segment:         "a report cut into segments that each fit a frame",
	protocol.Reassemble:      "the report that some segments make",
	protocol.Groupings:       "the values of Ng that a capability allows",
	protocol.Sound:           "the octets of a report, from the channel H alone: the device chooses the subcarriers, and finds V and the SNRs",
	protocol.EncodeV:         "the octets of a report, from its SNRs and a V for each subcarrier",
	protocol.DecodeV:         "the V of each subcarrier in a report's octets",
}

var rules = map[string]string{
	protocol.AtMost8:       "there are at most 8 segments",
	protocol.JoinsToInput:  "their octets, in order, are the report",
	protocol.FitsFrame:     "none is longer than max_octets",
	protocol.CountsDown:    "remaining is the number of segments that follow",
	protocol.FirstAlone:    "first is set on the first segment alone",
	protocol.NoneEmpty:     "each has an octet",
	protocol.EqualLengths:  "all but the last are equally long, and the last is no longer",
	protocol.UncutIfItFits: "a report that fits one frame is not cut",

	protocol.FillsLayout: "the report has the length of its configuration, and its padding is 0",
	protocol.SteersAtChannel: "each V gets nearly the best gain ‖H·V‖² at or beside its subcarrier, " +
		"with room for the codebook's steps, smoothing, fixed point and noise",
	protocol.AverageSNRs:  "each average SNR is near the mean, in dB, of what the channel and the reported V give",
	protocol.DeltaSNRs:    "each delta SNR is near the SNR at its subcarrier less the reported average",
	protocol.PowerUnsplit: "the SNRs are not scaled by a split of the power among streams or antennas",
}

func ruleInWords(r vectors.Rule) string {
	return fmt.Sprintf("%s (%s): %s", r.Rule, vectors.LookupRequirement(r.Requirement).Standing, rules[r.Rule])
}

var channels = map[draw.Kind]string{
	draw.Fading: "V turns slowly across the band, the gain rises and falls, and the streams differ in strength",
	draw.Weak:   "the SNR is below 22 dB, so its code is negative",
	draw.Deep:   "the gain swings so far that delta SNRs saturate",
	draw.Fast:   "V turns so fast that a report on the wrong subcarriers shows",
}

func channelKind(id string) string {
	kind := strings.Split(id, "/")[2]
	return kind + ": " + channels[draw.Kind(kind)]
}

func channelInWords(id string, in *protocol.Values) []string {
	least, most := math.Inf(1), math.Inf(-1)
	for _, h := range in.H {
		power := 0.0
		for _, entry := range slices.Concat(h...) {
			power += entry[0]*entry[0] + entry[1]*entry[1]
		}
		least, most = min(least, 10*math.Log10(power)), max(most, 10*math.Log10(power))
	}
	return []string{channelKind(id), fmt.Sprintf("%d transmit antennas and %s; ‖H‖² is %.0f to %.0f dB above the noise",
		len(in.H[0][0]), term.Count(len(in.H[0]), "receive antenna"), least, most)}
}

// valuesInWords says how much of each kind a request or an answer holds.
func valuesInWords(v *protocol.Values) string {
	var parts []string
	for _, part := range []struct {
		n          int
		lead, noun string
	}{
		{len(v.H), "H at ", "subcarrier"},
		{len(v.SNR), "", "average SNR"},
		{len(v.Phi.Rows), "the angles of ", "subcarrier"},
		{len(v.V.Each), "the V of ", "subcarrier"},
		{len(v.DeltaSNR), "the delta SNRs of ", "subcarrier"},
		{len(v.CQI), "the SNRs of ", "RU"},
		{len(v.Hex), "a report of ", "octet"},
	} {
		if part.n > 0 {
			parts = append(parts, part.lead+term.Count(part.n, part.noun))
		}
	}
	return term.Join(parts)
}

func (e *Explainer) operation(name string) bool {
	var phys, ids, kinds, judged, tested []string
	add := func(list *[]string, item string) {
		if !slices.Contains(*list, item) {
			*list = append(*list, item)
		}
	}
	if operations[name] == "" {
		return false
	}
	for _, c := range vectors.Outline().Cases {
		if c.Op != name || e.PHY != "" && c.PHY() != e.PHY {
			continue
		}
		ids = append(ids, c.ID)
		add(&phys, c.PHY())
		add(&tested, c.Requirements[0])
		if name == protocol.Sound {
			add(&kinds, channelKind(c.ID))
		}
		for _, r := range c.Rules {
			add(&judged, r.Rule+": "+rules[r.Rule])
		}
	}
	if len(ids) == 0 {
		return false
	}
	asked := ""
	if protocol.IsWholeDevice(name) {
		asked = "an adapter whose claim names it in ops"
	}
	e.section("Operation "+name, term.NewFact("Answers", "with "+operations[name]), term.NewFact("Asked of", asked),
		term.NewFact("Channels", kinds...), term.NewFact("Judged by", judged...), term.NewFact("Tests", term.Join(tested)),
		e.counted(ids), term.NewFact("Run them", "bfconform run --impl=./adapter --phy "+strings.Join(phys, ",")+" --op "+name))
	return true
}
