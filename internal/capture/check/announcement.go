package check

import (
	"fmt"
	"strings"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/reference"
)

const tokens = 64

// A variant is the STA Info of one PHY's NDP Announcement. A subfield that it lacks has no bits.
type variant struct {
	phy                                                    string
	octets                                                 int
	aid, ruStart, ruEnd, partialBW, mu, ng16, codebook, nc capture.Word
}

func at(offset, bits int) capture.Word { return (1<<bits - 1) << offset }

// variants are by the low bits of the token octet. Ranging, which is 1, gives no cue.
var variants = [4]*variant{
	0: {phy: "vht", octets: 2, aid: at(0, 12), mu: at(12, 1), nc: at(13, 3)},
	2: {phy: "he", octets: 4, aid: at(0, 11), ruStart: at(11, 7), ruEnd: at(18, 7), mu: at(25, 1), ng16: at(26, 1), codebook: at(28, 1), nc: at(29, 3)},
	3: {phy: "eht", octets: 4, aid: at(0, 11), partialBW: at(11, 9), nc: at(21, 4), mu: at(25, 1), ng16: at(26, 1), codebook: at(28, 1)},
}

// A staInfo is what an announcement asks of one station.
type staInfo = capture.Word

// isStation is false for the AIDs that access points use as dummies, or for a bitmap.
func isStation(aid int) bool { return aid > 0 && aid < 2046 }

// staInfos fills an empty list with those of an announcement that are for stations. One for AID 0 counts
// only without others, as when the beamformee is an access point.
func (v *variant) staInfos(list []staInfo, octets []byte) []staInfo {
	for rest := octets; len(rest) >= v.octets; rest = rest[v.octets:] {
		if info := capture.WordOf(rest[:v.octets]); isStation(info.Read(v.aid)) {
			list = append(list, info)
		}
	}
	if first := capture.WordOf(octets[:min(len(octets), v.octets)]); len(list) == 0 && len(octets) >= v.octets && first.Read(v.aid) == 0 {
		list = append(list, first)
	}
	return list
}

// request returns what a STA Info asks for.
func (v *variant) request(info staInfo) reference.Config {
	c := reference.Config{Feedback: reference.SU, Nc: info.Read(v.nc) + 1, Codebook: info.Read(v.codebook)}
	c.Ng, c.PartialBW = 4+12*info.Read(v.ng16), info.Read(v.partialBW)
	c.RUStart, c.RUEnd = info.Read(v.ruStart), info.Read(v.ruEnd)
	if info.Read(v.mu) != 0 {
		if c.Feedback = reference.MU; c.Ng == 16 && c.Codebook == 0 {
			c.Feedback = reference.CQI
		}
	}
	return c
}

// A mismatch is a subfield in which an answer differs from its announcement.
type mismatch struct {
	subfield   int
	got, asked any
}

// The subfields that are compared.
const (
	tokenSubfield = iota
	variantSubfield
	feedbackSubfield
	ruSubfield
	partialBWSubfield
	ncSubfield
	ngSubfield
	codebookSubfield
)

var subfieldNames = [...]string{"token", "variant", "feedback type", "RU range", "Partial BW Info", "Nc", "Ng", "codebook"}

// mismatches compares an answer with the STA Info that it fits best, since any may be its own.
func (v *variant) mismatches(infos []staInfo, f *capture.Format, triggered bool) (fewest []mismatch) {
	if f.PHY.Name() != v.phy {
		return []mismatch{{variantSubfield, strings.ToUpper(f.PHY.Name()), strings.ToUpper(v.phy)}}
	}
	for i, info := range infos {
		if list := v.compare(f.Config(), v.request(info), triggered); i == 0 || len(list) < len(fewest) {
			fewest = list
		}
	}
	return fewest
}

func (v *variant) compare(got, asked reference.Config, triggered bool) (list []mismatch) {
	differ := func(subfield, got, asked int) {
		if got != asked {
			list = append(list, mismatch{subfield, got, asked})
		}
	}
	if got.RUStart != asked.RUStart || got.RUEnd != asked.RUEnd {
		list = append(list, mismatch{ruSubfield, fmt.Sprint(got.RUStart, "-", got.RUEnd), fmt.Sprint(asked.RUStart, "-", asked.RUEnd)})
	}
	differ(partialBWSubfield, got.PartialBW, asked.PartialBW)
	if got.Feedback != asked.Feedback {
		return append(list, mismatch{feedbackSubfield, strings.ToUpper(string(got.Feedback)), strings.ToUpper(string(asked.Feedback))})
	}
	// The beamformee chooses the rest, but for MU or on a trigger. VHT's always chooses Ng and codebook.
	namesAll := v.ng16 != 0
	if asked.Feedback != reference.MU && (!triggered || !namesAll) {
		return list
	}
	if asked.Nc <= got.Nr || asked.Feedback == reference.CQI { // no matrix has more columns than rows
		differ(ncSubfield, got.Nc, asked.Nc)
	}
	if namesAll && asked.Feedback != reference.CQI {
		differ(ngSubfield, got.Ng, asked.Ng)
		differ(codebookSubfield, got.Codebook, asked.Codebook)
	}
	return list
}
