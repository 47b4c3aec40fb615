package bands

import (
	"fmt"
	"strings"

	"github.com/bfconform/bfconform/reference"
)

// Describe names a band, with its range only where that is not the whole channel.
func Describe(p *reference.PHY, b reference.Band) string {
	text := fmt.Sprintf("%s MHz, Ng %d", b.Width, b.Ng)
	if b.Ng == reference.Dynamic {
		text = fmt.Sprintf("%s MHz, dynamic grouping", b.Width)
	}
	switch {
	case p == nil || b == Whole(p, b.Width, b.Ng):
		return text
	case p.Has(reference.PartialBW):
		return fmt.Sprintf("%s, Partial BW Info %d", text, b.PartialBW)
	case b.RUStart == b.RUEnd:
		return fmt.Sprintf("%s, RU %d", text, b.RUStart)
	}
	return fmt.Sprintf("%s, RUs %d to %d", text, b.RUStart, b.RUEnd)
}

// DescribeConfig names a configuration.
func DescribeConfig(p *reference.PHY, c reference.Config) string {
	if c.Feedback == reference.CQI {
		return fmt.Sprintf("%s, CQI, Nc %d", Describe(p, c.Band), c.Nc)
	}
	return fmt.Sprintf("%s, %d×%d, %s, codebook %d", Describe(p, c.Band), c.Nr, c.Nc, strings.ToUpper(string(c.Feedback)), c.Codebook)
}
