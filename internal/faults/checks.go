package faults

import (
	"errors"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// OnlyChecks reports whether the fault lies in what is accepted or refused, and changes no answer.
func (f Fault) OnlyChecks() bool { return f.onlyChecks }

// Masks reports whether the fault says what answer an invalid input gets, and not only that it gets one.
func (f Fault) Masks() bool { return strings.HasSuffix(f.Name, "-masked") }

func addCheck(phys, topic, name, explanation, mend string, form change) {
	add(phys, topic, name, explanation, mend, form)
	catalogue[len(catalogue)-1].onlyChecks = true
}

// repairing makes the best of a request that should have been refused.
func repairing(repair func(p *reference.PHY, in *values), ops ...string) change {
	return around(func(p *reference.PHY, op string, in *values, below oracle.Handler) (*values, error) {
		out, err := below(op, in)
		if err == nil {
			return out, nil
		}
		repair(p, in)
		return below(op, in)
	}, ops...)
}

// overlooking answers with nothing of use when the refusal would have been about certain fields.
func overlooking(fields []string, ops ...string) change {
	return around(func(_ *reference.PHY, op string, in *values, below oracle.Handler) (*values, error) {
		out, err := below(op, in)
		if e, ok := errors.AsType[*reference.FieldError](err); ok && slices.ContainsFunc(fields, func(f string) bool { return strings.HasPrefix(e.Field, f) }) {
			return new(values), nil
		}
		return out, err
	}, ops...)
}

func maskIndices(p *reference.PHY, in *values) {
	c, _ := p.Codebook(reference.Feedback(in.Feedback), protocol.Or(in.Codebook)) // a bad one stays refused
	mask := func(a *protocol.Angles, bits int) {
		a.Rows = mappedRows(a.Rows, func(k int) int { return k & (1<<bits - 1) })
		a.List = mapped(a.List, func(k float64) float64 { return float64(int(k) & (1<<bits - 1)) })
	}
	mask(&in.Phi, c.PhiBits)
	mask(&in.Psi, c.PsiBits)
}

func dirtyPadding(p *reference.PHY, in *values) bool {
	if layout, err := p.Layout(in.Config()); err == nil {
		for f := range layout.Fields() {
			if f.Kind == reference.PaddingField && f.Read(in.Hex) != 0 {
				return true
			}
		}
	}
	return false
}

// longestReport is more octets than any report has.
const longestReport = 1 << 16

func init() {
	const config, vals, mend = "refuse-config", "refuse-values", "Check it, and reply with an error."
	all := protocol.StepOps()
	addCheck(everyPHY, vals, "index-masked", "an angle index that is too large is masked, not refused", mend,
		repairing(maskIndices, protocol.Encode, protocol.AngleDequantize, protocol.Decompress))
	addCheck(everyPHY, vals, "snr-code-masked", "an SNR code that is too large is masked, not refused", mend,
		repairing(func(p *reference.PHY, in *values) {
			format, _ := p.SNR(reference.SNRKind(in.Kind))
			in.Codes = mapped(in.Codes, func(code int) int { return code & (1<<format.Bits - 1) })
		}, protocol.SNRDecode))
	addCheck(everyPHY, vals, "short-report-read", "a report that is too short is read past its end", "Compare its length with the size of its configuration first.",
		repairing(func(_ *reference.PHY, in *values) { in.Hex = slices.Concat(in.Hex, make([]byte, longestReport)) }, protocol.Decode))
	addCheck(everyPHY, vals, "list-length-unchecked", "a list of the wrong length is accepted", mend,
		overlooking([]string{"the length of"}, protocol.Encode, protocol.Decompress))
	addCheck(everyPHY, config, "nc-unchecked", "an Nc below 1 or above Nr is accepted", mend, overlooking([]string{"nc"}, all...))
	addCheck(everyPHY, config, "nr-unchecked", "an Nr above the largest is accepted", mend, overlooking([]string{"nr"}, all...))
	addCheck(everyPHY, config, "ng-unchecked", "a grouping that the PHY does not have is accepted", mend, overlooking([]string{"ng"}, all...))
	addCheck(everyPHY, config, "width-unchecked", "a width that the PHY does not have is accepted", mend, overlooking([]string{"width"}, all...))
	addCheck(everyPHY, config, "codebook-unchecked", "a reserved codebook or feedback type is accepted", mend, overlooking([]string{"codebook", "feedback"}, all...))
	addCheck("he", config, "ru-range-unchecked", "a range of RUs that is reversed or past the last is accepted", mend, overlooking([]string{"ru_"}, all...))
	addCheck(everyPHY, "refuse-control", "counter-unchecked", "a control member that is too large is accepted", mend,
		overlooking([]string{"remaining", "token", "timestamp", "fbck_type", "matrices", "disallowed"}, protocol.ControlEncode))
	addCheck(everyPHY, "refuse-control", "short-control-read", "a control field that is too short is read past its end", mend,
		overlooking([]string{"the length of"}, protocol.ControlDecode))
	addCheck(everyPHY, "mu-initiator", "link-type-unchecked", "MU feedback is accepted off the initiator link", mend, func(m *model) { m.def.CheckControl = nil })
	addCheck(everyPHY, "dynamic-grouping", "dynamic-tones-unchecked", "dynamic subcarriers that break their rules are accepted", mend,
		func(m *model) { m.def.CheckDynamic = func(reference.Width, []int) error { return nil } })
	addCheck(everyPHY, "refuse-capability", "capability-unchecked", "a reserved or oversized capability is accepted", mend,
		overlooking([]string{"capability", "Largest"}, protocol.Groupings))
	addCheck(everyPHY, "refuse-segments", "ninth-segment", "feedback is cut into more than 8 segments", mend, overlooking([]string{"max_octets"}, protocol.Segment))
	addCheck(everyPHY, "refuse-segments", "gap-unchecked", "segments are joined although one is missing", "Check that Remaining counts down to 0 from a first segment.",
		repairing(func(p *reference.PHY, in *values) { in.Segments = numbered(p, octetsOf(in.Segments)) }, protocol.Reassemble))

	addCheck(everyPHY, "padding-ignored", "padding-checked", "a report whose padding is not zero is refused", "Ignore the padding on receipt.", refusing(dirtyPadding, protocol.Decode))
	addCheck(everyPHY, "control-reserved", "reserved-bits-checked", "a control field with a reserved bit set is refused", "Ignore reserved bits on receipt.",
		refusing(func(p *reference.PHY, in *values) bool {
			return slices.ContainsFunc(p.Definition().Control, func(s subfield) bool { return s.Member == reference.Reserved && s.Read(in.Hex) != 0 })
		}, protocol.ControlDecode))
	addCheck(everyPHY, "segments", "seven-segments", "8 segments are refused", "Remaining 7 down to 0 makes 8.",
		refusing(func(_ *reference.PHY, in *values) bool {
			return len(in.Hex) > 7*protocol.Or(in.MaxOctets) || len(in.Segments.Parts) == reference.MaxSegments
		}, protocol.Segment, protocol.Reassemble))
}
