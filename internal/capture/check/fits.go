package check

import (
	"fmt"
	"strings"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/reference"
)

// A Fit is a mistake that would give what was seen.
type Fit struct {
	Fault       string `json:"fault,omitempty"` // its name, if it is a known fault
	Explanation string `json:"explanation"`
	Mend        string `json:"mend,omitempty"`

	cids     []int
	misprint bool // the document itself leads to it
	guess    bool // only a count of subcarriers, which nearly any length has
}

// maxExplained is for how many configurations of a PHY wrong lengths are explained. Each takes
// milliseconds, and a capture of noise has a new one in every frame.
const maxExplained = 128

// fits lists the mistakes that would give the report its length.
func (j judgement) fits() []Fit {
	byLength, known := j.facts.lengths[j.Config()]
	if !known && len(j.facts.lengths) < maxExplained {
		byLength = map[int][]Fit{}
		addKnownFaults(byLength, j.Format)
		addOtherSettings(byLength, j.Format)
		j.facts.lengths[j.Config()] = byLength
	}
	if fits := byLength[len(j.Octets)]; len(fits) > 0 {
		return fits
	}
	if count, ok := subcarriersIn(j.Format, len(j.Octets)); ok {
		return []Fit{{guess: true, Explanation: fmt.Sprintf("fits %d subcarriers in place of %d", count, len(j.Layout.Tones()))}}
	}
	return nil
}

// addOtherSettings adds the lengths of reports that disagree with their control field in one
// subfield, where nothing else explains them.
func addOtherSettings(byLength map[int][]Fit, f *capture.Format) {
	def, announced := f.PHY.Definition(), f.Config()
	try := func(what string, change func(*reference.Config)) {
		c := announced
		change(&c)
		l, err := f.PHY.Layout(c)
		if err != nil {
			return
		}
		if n := l.Size().Octets; len(byLength[n]) == 0 || byLength[n][0].Fault == "" {
			byLength[n] = append(byLength[n], Fit{Explanation: "fits " + what + ", which the control field does not announce"})
		}
	}
	for _, ng := range def.Groupings {
		try(fmt.Sprintf("Ng %d", ng), func(c *reference.Config) { c.Ng = ng })
	}
	for codebook := range def.Codebooks[announced.Feedback] {
		try(fmt.Sprintf("codebook %d", codebook), func(c *reference.Config) { c.Codebook = codebook })
	}
	for _, feedback := range def.Feedbacks {
		try(strings.ToUpper(string(feedback))+" feedback", func(c *reference.Config) { c.Feedback = feedback })
	}
	for n := 1; n <= def.MaxNr; n++ {
		try(fmt.Sprintf("Nr %d", n), func(c *reference.Config) { c.Nr = n })
		try(fmt.Sprintf("Nc %d", n), func(c *reference.Config) { c.Nc = n })
	}
	for _, channel := range def.Channels {
		if channel.Part == "" || channel.Centres != nil { // 80+80 is as long as 160
			try(fmt.Sprintf("the whole of %s MHz", channel.Width), func(c *reference.Config) {
				c.Width, c.RUStart, c.RUEnd = channel.Width, 0, max(channel.RUs-1, 0)
			})
		}
	}
}

// subcarriersIn returns how many matrices would make a report of a length, all else being right.
func subcarriersIn(f *capture.Format, octets int) (count int, ok bool) {
	codebook, err := f.PHY.Codebook(f.Config().Feedback, f.Config().Codebook)
	if err != nil {
		return 0, false
	}
	matrixBits := f.Layout.Pairs() * (codebook.PhiBits + codebook.PsiBits)
	snrBits := f.Size.ReportBits - matrixBits*len(f.Layout.Tones())
	room := 8*(octets-(f.Size.MUExclusiveBits+7)/8) - snrBits
	return room / matrixBits, room >= matrixBits && room%matrixBits < 8
}
