package cases

import (
	"fmt"

	"github.com/bfconform/bfconform/reference"
)

// BandName is a band as case ids write it: 80-ng4, 80-ng4-ru0-36, 80-ng4-bw30 or 2160-dynamic.
func BandName(p *reference.PHY, b reference.Band) string {
	switch {
	case b.Ng == reference.Dynamic:
		return fmt.Sprintf("%s-dynamic", b.Width)
	case p.Has(reference.RUStart):
		return fmt.Sprintf("%s-ng%d-ru%d-%d", b.Width, b.Ng, b.RUStart, b.RUEnd)
	case p.Has(reference.PartialBW):
		return fmt.Sprintf("%s-ng%d-bw%d", b.Width, b.Ng, b.PartialBW)
	}
	return fmt.Sprintf("%s-ng%d", b.Width, b.Ng)
}

// ConfigName is a configuration as case ids write it, such as 80-ng4-3x2-su1.
func ConfigName(p *reference.PHY, c reference.Config) string {
	if c.Feedback == reference.CQI {
		return fmt.Sprintf("%s-cqi%d", BandName(p, c.Band), c.Nc)
	}
	return fmt.Sprintf("%s-%dx%d-%s%d", BandName(p, c.Band), c.Nr, c.Nc, c.Feedback, c.Codebook)
}
