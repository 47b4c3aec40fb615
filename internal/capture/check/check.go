// Package check judges the reports in captures against the suite's requirements, and sums the
// findings up by transmitter.
package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/capture/dot11"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// Options say what is judged, and how.
type Options struct {
	capture.Options
	Strict bool      // advisories fail too
	Draw   bool      // keep the values that WriteHTML draws
	Log    io.Writer // for progress
}

var cannotShow = []string{
	"Whether the SNRs and angles describe the channel. A wrong packing shows as roughness across the band, but a wrong V or a wrong coding of the SNRs is as smooth as a right one.",
	"Which subcarriers were measured: a capture shows only how many there are.",
	"Configurations that the device did not send, and how it receives feedback.",
	"Whether a report that was cut would have fitted one frame, which depends on the receiver's limit.",
}

// These keep memory flat on a capture of noise. Further transmitters are judged together, and
// further configurations are judged but not listed.
const (
	maxTransmitters   = 4096
	maxConfigurations = 4 * maxTransmitters
	others            = "others"
)

type checker struct {
	Options
	result        *Result
	seen          map[*reference.PHY]*phyFacts
	listed, drawn int // configurations
	compared      int // findings whose readings are drawn
	held          int // octets in samples
	shapes        map[*reference.Layout]*shape
	gauge         gauge
	values        reference.Report
	problems      []error // why captures were not read to their end
}

// phyFacts is what judging needs of a PHY for every report.
type phyFacts struct {
	reserved     []reference.Subfield
	reservedMask capture.Word
	provisional  bool
	lengths      map[reference.Config]map[int][]Fit // the wrong lengths that mistakes give
}

// Run judges captures. Without a result, a capture could not be opened. With a result and an
// error, nothing could be judged, or not everything.
func Run(ctx context.Context, paths []string, o Options) (*Result, error) {
	c := &checker{Options: o, shapes: map[*reference.Layout]*shape{}, seen: map[*reference.PHY]*phyFacts{}}
	c.result = &Result{Version: 1, Tool: "bfconform " + text.Version, Strict: o.Strict, Covers: []Edition{}, CannotShow: cannotShow}
	var first *capture.Summary
	for _, path := range paths {
		summary, err := c.read(ctx, path)
		if err != nil {
			return nil, err
		}
		if first = cmp.Or(first, summary); ctx.Err() != nil {
			break
		}
	}
	c.conclude()
	switch {
	case len(c.problems) > 0:
		return c.result, errors.Join(c.problems...)
	case c.result.Summary.Reports > 0:
		return c.result, nil
	case len(paths) > 1:
		return c.result, fmt.Errorf("nothing to judge in any of the %d captures; %s: %s", len(paths), first.Name, first.WhyEmpty())
	case first.BrokenOff:
		return c.result, fmt.Errorf("%s is truncated after frame %d: %s", first.Name, first.Packets, first.WhyEmpty())
	}
	return c.result, fmt.Errorf("%s: %s", first.Name, first.WhyEmpty())
}

func (c *checker) read(ctx context.Context, path string) (*capture.Summary, error) {
	in, err := capture.Open(ctx, path, c.Log)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	file := &Capture{Name: in.Name, Transmitters: []*Transmitter{}}
	transmitters := roster{file: file, byAddress: map[dot11.Address]*Transmitter{}}
	e := &exchanges{chooses: c.Chooses, beamformers: map[dot11.Address]*beamformer{}, links: map[[2]dot11.Address]*link{}}
	e.subject = func(station dot11.Address, f *capture.Format) subject { return subject{transmitters.find(station), f} }
	options := c.Options.Options
	options.OnCue, options.OnSegment = e.cue, e.answer
	summary, err := capture.Scan(in, options, func(r *capture.Report) error {
		t := transmitters.find(r.TA)
		t.Reports++
		return c.count(t, r, judgement{t, r, c.facts(r)}.judge())
	})
	if err != nil {
		return nil, err
	}
	file.Soundings = e.finish()
	for _, t := range file.Transmitters {
		for _, config := range t.Configurations {
			c.finish(&config.probe)
		}
	}
	file.Packets, file.Feedback, file.Warnings = summary.Packets, summary.Feedback, summary.Warnings()
	file.SetAside = append([]capture.SetAside{}, summary.SetAside...)
	if summary.Err != nil {
		file.Error, c.problems = summary.Err.Error(), append(c.problems, summary.Err)
	}
	slices.SortFunc(file.Transmitters, func(a, b *Transmitter) int { return cmp.Compare(a.Address, b.Address) })
	c.result.Captures = append(c.result.Captures, file)
	return summary, nil
}

// A roster enters transmitters in a capture's result as they come.
type roster struct {
	file         *Capture
	byAddress    map[dot11.Address]*Transmitter
	others, last *Transmitter
	lastAddress  dot11.Address
}

func (r *roster) find(address dot11.Address) *Transmitter {
	if r.last == nil || address != r.lastAddress {
		r.last, r.lastAddress = cmp.Or(r.byAddress[address], r.others), address
	}
	t := r.last
	if t != nil {
		return t
	}
	if len(r.byAddress) < maxTransmitters {
		t = newTransmitter(address.String())
		r.byAddress[address] = t
	} else {
		t = newTransmitter(others)
		r.others = t
	}
	r.file.Transmitters = append(r.file.Transmitters, t)
	return t
}

func newTransmitter(address string) *Transmitter {
	return &Transmitter{
		Address: address, Configurations: []*Configuration{}, Violations: []*Finding{}, Advisories: []*Finding{}, Notes: []*Finding{},
		configurations: map[string]*Configuration{}, findings: map[findingKey]*Finding{}, variants: map[string]int{},
	}
}

func (c *checker) facts(r *capture.Report) *phyFacts {
	facts := c.seen[r.PHY]
	if facts == nil {
		facts = &phyFacts{
			reserved:    slices.DeleteFunc(r.PHY.Definition().Control, func(s reference.Subfield) bool { return s.Member != reference.Reserved }),
			provisional: r.Requirement("control").Standing == vectors.Provisional,
			lengths:     map[reference.Config]map[int][]Fit{},
		}
		for _, s := range facts.reserved {
			facts.reservedMask |= capture.Mask(s)
		}
		c.seen[r.PHY] = facts
	}
	return facts
}

// count adds a report to its configuration, if its control field gives one.
func (c *checker) count(t *Transmitter, r *capture.Report, readable bool) error {
	if !r.HasConfig() {
		return nil
	}
	config := t.latest
	if config == nil || config.probe.Format != r.Format {
		config = t.configurations[r.Name]
	}
	if config == nil {
		if c.listed++; c.listed > maxConfigurations {
			return nil
		}
		config = &Configuration{Name: r.Name, Settings: protocol.FromConfig(r.PHY, r.Config()).Settings, Provisional: r.Provisional()}
		config.probe = probe{subject: subject{t, r.Format}, streams: r.Config().Nc}
		if r.Control().DisallowedSubchannels == 0 {
			config.Octets = r.Size.Octets
		}
		t.configurations[r.Name], t.Configurations = config, append(t.Configurations, config)
	}
	config.Add(r.Frame)
	if t.latest = config; readable && t.Address != others {
		c.observe(&config.probe, r)
	}
	if !c.Draw || r.State != capture.Whole || config.trace == nil && c.drawn == maxDrawn {
		return nil
	}
	if err := r.Layout.Decode(r.Octets, &c.values); err != nil {
		return err
	}
	if config.trace == nil {
		config.trace = newTrace(r)
		c.drawn++
	}
	config.trace.add(r, c.values.SNR)
	return nil
}

func (c *checker) conclude() {
	r := c.result
	occurrences := func(findings []*Finding) (n int) {
		for _, f := range findings {
			slices.Sort(f.Frames) // an incomplete report is known only after later ones
			slices.Sort(f.Announcements)
			if f.Kind != kindAlteredSegments { // which says so itself
				f.Message += f.caveat()
			}
			n += f.Count
		}
		return n
	}
	for _, file := range r.Captures {
		for _, a := range file.SetAside {
			r.Summary.SetAside += a.Count
		}
		for _, t := range file.Transmitters {
			r.Summary.Reports += t.Reports
			r.Summary.Violations += occurrences(t.Violations)
			r.Summary.Advisories += occurrences(t.Advisories)
			r.Summary.Notes += occurrences(t.Notes)
		}
	}
	for _, catalog := range vectors.Catalogs() {
		for p, facts := range c.seen {
			if p.Name() == catalog.PHY {
				r.Covers = append(r.Covers, Edition{catalog.PHY, catalog.Title, catalog.Edition, facts.provisional})
			}
		}
	}
	switch r.Incomplete = len(c.problems) > 0; {
	case r.Summary.Violations > 0:
		r.Verdict = Violations
	case r.Summary.Reports == 0 || r.Incomplete:
		r.Verdict = Unjudged
	default:
		r.Verdict = Clean
	}
}
