package cases

import (
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// EncodeIn returns the request to encode a report.
func EncodeIn(p *reference.PHY, l *reference.Layout, r *reference.Report) *protocol.Values {
	in := protocol.FromConfig(p, l.Config())
	in.Matrices = nil // the tones are listed in its place
	in.SetReport(l, r)
	return in
}

// DecodeIn returns the request to decode octets.
func DecodeIn(p *reference.PHY, c reference.Config, octets []byte) *protocol.Values {
	in := protocol.FromConfig(p, c)
	in.Hex = append(protocol.Hex{}, octets...)
	return in
}
