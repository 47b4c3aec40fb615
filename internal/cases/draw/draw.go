// Package draw makes the values of a case from a seed: reports, matrices and channels.
//
// The cases of the default run that are too large to store are drawn here from their ids. Their sums
// are stored, and recorded replies answer them, so what an id gives must never change.
package draw

import (
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"strings"

	"github.com/bfconform/bfconform/internal/cases/sounding"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// Seeded returns the generator of a name.
func Seeded(name string) *rand.Rand {
	h := fnv.New64a()
	fmt.Fprint(h, name)
	return rand.New(rand.NewPCG(h.Sum64(), 0))
}

// Case returns the request and the right answer of a case whose request has only its configuration.
// In an id of sound, the kind of channel follows the operation.
func Case(id, op string, config *protocol.Values) (in, out *protocol.Values, err error) {
	p, err := standard.Lookup(config.PHY)
	if err != nil {
		return nil, nil, err
	}
	layout, err := p.Layout(config.Config())
	if err != nil {
		return nil, nil, err
	}
	rng := Seeded(id)
	in, out = new(*config), new(protocol.Values)
	switch op {
	case protocol.Encode:
		report := Report(rng, p, layout, nil)
		in.SetReport(layout, report)
		out.Hex, err = layout.Encode(report)
	case protocol.Decode:
		report := Report(rng, p, layout, nil)
		out.SetReport(layout, report)
		in.Hex, err = layout.Encode(report)
	case protocol.EncodeV:
		var report *reference.Report
		report, in.V.Each = withMatrices(rng, p, layout, compressible)
		in.SetReport(layout, &reference.Report{SNR: report.SNR, DeltaSNR: report.DeltaSNR})
		out.Hex, err = layout.Encode(report)
	case protocol.DecodeV:
		var report *reference.Report
		report, out.V.Each = withMatrices(rng, p, layout, anyAngles)
		in.Hex, err = layout.Encode(report)
	case protocol.Sound:
		in.Subcarriers = standard.SignalSubcarriers(p, layout.Config().Width)
		in.H = Channel(rng, Kind(strings.Split(id, "/")[2]), layout.Config(), len(in.Subcarriers))
		out.Hex, err = sound(in)
	default:
		err = fmt.Errorf("no case of %s is drawn", op)
	}
	return in, out, err
}

func sound(in *protocol.Values) ([]byte, error) {
	r, err := sounding.NewRequest(in)
	if err != nil {
		return nil, err
	}
	return r.Write(r.Measure())
}
