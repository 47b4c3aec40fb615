package standard

import (
	"fmt"
	"strings"

	"github.com/bfconform/bfconform/reference"
)

// DescribeBand names a band, with its range only where that is not the whole channel.
func DescribeBand(p *reference.PHY, b reference.Band) string {
	text := fmt.Sprintf("%s MHz, %s", b.Width, grouping(b.Ng))
	switch {
	case p == nil || b == WholeBand(p, b.Width, b.Ng):
		return text
	case p.Has(reference.PartialBW):
		return fmt.Sprintf("%s, Partial BW Info %d", text, b.PartialBW)
	case b.RUStart == b.RUEnd:
		return fmt.Sprintf("%s, RU %d", text, b.RUStart)
	}
	return fmt.Sprintf("%s, RUs %d to %d", text, b.RUStart, b.RUEnd)
}

// DescribeConfig names a configuration. The ids of imported vectors and the names of NumPy files
// are made from these words.
func DescribeConfig(p *reference.PHY, c reference.Config) string {
	name := fmt.Sprintf("%s MHz", c.Width)
	if p.Has(reference.RUStart) {
		name += fmt.Sprintf(", RU %d-%d", c.RUStart, c.RUEnd)
	}
	if p.Has(reference.PartialBW) {
		name += fmt.Sprintf(", partial BW 0x%03x", c.PartialBW)
	}
	if c.Feedback == reference.CQI {
		return name + fmt.Sprintf(", CQI, Nc %d", c.Nc)
	}
	return name + fmt.Sprintf(", %s, %d×%d %s, codebook %d", grouping(c.Ng), c.Nr, c.Nc, strings.ToUpper(string(c.Feedback)), c.Codebook)
}

func grouping(ng int) string {
	if ng == reference.Dynamic {
		return "dynamic grouping"
	}
	return fmt.Sprint("Ng ", ng)
}
