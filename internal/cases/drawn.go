package cases

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// InProducts reports whether products have a shape: any up to 4×4, 8×1 or 8×2.
func InProducts(c reference.Config) bool {
	return c.Feedback != reference.CQI && (c.Nr <= 4 || c.Nr == 8 && c.Nc <= 2)
}

// mostSoundedStreams is as many as stay above a receiver's own noise when they lie well apart.
const mostSoundedStreams = 4

// SuitsDevice reports whether a whole-device operation can be asked with a configuration. Without
// SNRs, nothing could judge a square V.
func SuitsDevice(p *reference.PHY, op string, c reference.Config) bool {
	if c.Feedback == reference.CQI || c.Ng == reference.Dynamic {
		return false
	}
	plan, _ := standard.PlanOf(p.Definition().Channels, c.Width)
	return op != protocol.Sound || !plan.Segmented && c.Nc <= mostSoundedStreams && (c.Nc < c.Nr || !p.Definition().MatricesOnly)
}

var groupCatches = map[string]string{
	"product":           "a fault in a path of its own for this configuration",
	string(draw.Sweep):  "a mismatch found beyond the golden vectors",
	string(draw.Fading): "a V that does not steer at the channel, or SNRs that are not the channel's",
	string(draw.Weak):   "a wrong code for an SNR below 22 dB",
	string(draw.Deep):   "delta SNRs that wrap where they should saturate",
	string(draw.Fast):   "matrices that slip by a subcarrier at each pilot",
}

// mainTopics has the requirement that comes before those of an operation's steps.
var mainTopics = map[string][]string{protocol.Sound: {"steering"}}

// Drawn returns the case that an id draws, once the reference has given the same answer.
func Drawn(p *reference.PHY, op, group string, c reference.Config) (*vectors.Case, error) {
	d := Draft{Name: group + "/" + ConfigName(p, c), Op: op, Catches: groupCatches[group], Topics: mainTopics[op]}
	if protocol.IsWholeDevice(op) && c.Band != standard.WholeBand(p, c.Width, c.Ng) {
		d.Topics = append(slices.Clip(d.Topics), "report-layout", "partial-band")
	}
	in, out, err := draw.Case(p.Name()+"/"+op+"/"+d.Name, op, protocol.FromConfig(p, c))
	if err != nil {
		return nil, err
	}
	d.In = in
	built, err := d.Build()
	if err == nil && !bytes.Equal(built.Out, out.JSON()) {
		err = fmt.Errorf("%s: the reference does not give the answer that was drawn", built.ID)
	}
	return built, err
}
