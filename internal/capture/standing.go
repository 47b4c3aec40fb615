package capture

import (
	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

// Requirement returns the PHY's requirement on a topic such as "padding", or nil.
func (f *Format) Requirement(topic string) *vectors.Requirement {
	return vectors.LookupRequirement(f.PHY.Name() + "-" + topic)
}

// Doubt returns the provisional requirement on which the reading of the control field rests, or
// nil. With a doubt, nothing about the frame is certain.
func (f *Format) Doubt() *vectors.Requirement {
	topic := "control"
	if f.control.BitmapPresent {
		topic = "control-bitmap"
	}
	if r := f.Requirement(topic); r.Standing == vectors.Provisional {
		return r
	}
	return nil
}

// Provisional reports whether the reading of the control field or of the report rests on a
// provisional requirement.
func (f *Format) Provisional() bool { return f.provisional }

// Unsettled reports whether the sources leave open if this configuration may be sent at all.
func (f *Format) Unsettled() bool { return f.unsettled }

func (f *Format) findStanding() {
	settings := &protocol.FromConfig(f.PHY, f.Config()).Settings
	ids := cases.Requirements(f.PHY.Name(), protocol.Decode, settings)
	f.provisional = f.Doubt() != nil || len(ids) > 0 && vectors.LookupRequirement(ids[0]).Standing == vectors.Provisional
	f.unsettled = f.Layout == nil || cases.Unsettled(settings)
}
