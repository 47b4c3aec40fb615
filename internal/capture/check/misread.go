package check

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/reference"
)

// A configuration is read in other ways once, so that a long capture costs no more than a short one.
const (
	maxSampled = 10
	// Three reports are enough when they have enoughOctets together.
	fewestSampled, enoughOctets = 3, 4 << 10
	maxHeldOctets               = 8 << 20 // in all samples
	// maxLooks ends the wait for different reports from a device that repeats one.
	maxLooks  = 64
	maxShapes = 64
	// fewestLevels of each stream can show in what order they were sent.
	fewestLevels = 8
)

// A probe holds the reports of one transmitter and configuration to what radio allows.
type probe struct {
	subject
	streams int
	reports [][]byte // the sample, no two alike
	heard   []sighting
	octets  int
	looks   int
	done    bool

	misread bool
	// The reports whose average SNRs rise from a stream to the next, and whether any fall.
	rising sightings
	falls  bool
}

// observe takes a report whose subfields may lie where they should.
func (c *checker) observe(p *probe, r *capture.Report) {
	if r.State == capture.Whole && r.Layout.Pairs() > 0 {
		p.compareSNRs(r)
	}
	if p.done {
		return
	}
	if p.looks++; !slices.ContainsFunc(p.reports, func(octets []byte) bool { return bytes.Equal(octets, r.Octets) }) {
		p.reports, p.heard = append(p.reports, bytes.Clone(r.Octets)), append(p.heard, sighting{r.Frame, r.Verified()})
		p.octets, c.held = p.octets+len(r.Octets), c.held+len(r.Octets)
	}
	if n := len(p.reports); n == maxSampled || n >= fewestSampled && p.octets >= enoughOctets || p.looks == maxLooks || c.held > maxHeldOctets {
		c.examine(p)
	}
}

func (p *probe) compareSNRs(r *capture.Report) {
	rises := false
	for i := 1; i < p.streams; i++ {
		before, snr := int8(r.Octets[i-1]), int8(r.Octets[i])
		rises, p.falls = rises || snr > before, p.falls || snr < before
	}
	if rises {
		p.rising.add(sighting{r.Frame, r.Verified()})
	}
}

// finish makes the findings that waited for the end of the capture.
func (c *checker) finish(p *probe) {
	c.examine(p)
	if p.rising.Count == 0 {
		return
	}
	p.file(observation{kind: kindRisingSNR, describe: func() (string, []Fit) {
		var fits []Fit
		if !p.falls && !p.misread && p.rising.Count >= fewestSampled {
			fits = []Fit{fitOf(p.PHY, &mistake{fault: "snr-streams-reversed"})}
		}
		return p.Name + ": an average SNR is above that of the stream before. No rule forbids it, but real devices put the strongest stream first", fits
	}}).merge(p.rising)
}

func (c *checker) examine(p *probe) {
	if !p.done && len(p.reports) > 0 {
		if p.Layout.Pairs() > 0 {
			c.examineAngles(p)
		}
		// What spoils the angles, such as the byte order, would be given a second and wrong name here.
		if v := levelsOf(p.Layout); len(v.fields) >= fewestLevels*v.streams && !p.misread {
			c.examineLevels(p, v)
		}
	}
	c.held -= p.octets
	p.done, p.reports, p.heard, p.octets = true, nil, nil, 0
}

func (c *checker) examineAngles(p *probe) {
	s := c.shapes[p.Layout]
	if s == nil {
		if len(c.shapes) == maxShapes {
			clear(c.shapes)
		}
		s = newShape(p.PHY, p.Layout)
		c.shapes[p.Layout] = s
	}
	standard, better := c.gauge.search(s, p.reports)
	if len(better) == 0 {
		if standard.isNoise() {
			p.fileSample(observation{kind: kindNoise, describe: says(p.Name + ": the angles are noise from one subcarrier to the next under every " +
				"reading that was tried. They may be test data, or be packed in a way that is not known")})
		}
		return
	}
	var fits []Fit
	for _, t := range better {
		fits = append(fits, fitOf(p.PHY, t.made()...))
	}
	if f := p.fileMisread("angles", "report-layout", standard.smoothness, better[0].smoothness, fits); c.mayDraw(f) {
		frame, octets := p.heard[0].frame, p.reports[0]
		for _, psi := range []bool{false, true} {
			f.charts = append(f.charts, sideBySide(angleChart(s, standard.reading, frame, octets, psi), angleChart(s, better[0].reading, frame, octets, psi))...)
		}
	}
}

func (c *checker) examineLevels(p *probe, v levels) {
	if slices.ContainsFunc(p.reports, func(octets []byte) bool { return len(octets) < p.Size.Octets }) {
		return
	}
	readings := v.readings()
	standard := v.measure(readings[0], p.reports)
	best, smoothest := readings[0], standard
	for _, r := range readings[1:] {
		if s := v.measure(r, p.reports); s.clearlyBeats(standard) && s.roughness*clearLevelRatio < standard.roughness && s.saving > smoothest.saving {
			best, smoothest = r, s
		}
	}
	if best.fault == "" {
		return
	}
	what, topic := "delta SNRs", "mu-exclusive"
	if v.areCQIs() {
		what, topic = "CQIs", "cqi"
	}
	if f := p.fileMisread(what, topic, standard, smoothest, []Fit{fitOf(p.PHY, &mistake{fault: best.fault})}); c.mayDraw(f) {
		frame, octets := p.heard[0].frame, p.reports[0]
		f.charts = sideBySide(levelChart(p.PHY, v, readings[0], frame, octets), levelChart(p.PHY, v, best, frame, octets))
	}
}

func (p *probe) fileMisread(what, topic string, standard, other smoothness, fits []Fit) *Finding {
	p.misread = true
	return p.fileSample(observation{kind: kindMisread, broken: p.Requirement(topic), inferred: true, describe: func() (string, []Fit) {
		message := fmt.Sprintf("%s: the %s make sense only when read another way. A step across the band takes %.2f bits to describe "+
			"when they are read as the standard says, and only %.2f when they are read as follows", p.Name, what, standard.surprise(), other.surprise())
		if len(fits) > 1 {
			message += " (these reports cannot tell the ways apart)"
		}
		return message, fits
	}})
}

func (p *probe) fileSample(o observation) *Finding {
	f := p.file(o)
	f.Sampled = true
	for _, s := range p.heard {
		f.add(s)
	}
	return f
}

// fitOf words mistakes that are made together. It has the name of a fault only if that is all.
func fitOf(p *reference.PHY, mistakes ...*mistake) (fit Fit) {
	var parts []string
	for _, m := range mistakes {
		known, err := faults.Lookup(m.fault)
		if err != nil || !known.AppliesTo(p.Name()) {
			parts = append(parts, m.words)
			continue
		}
		words := known.Explanation
		if m.words != "" {
			words = m.words + ", as when " + words
		}
		parts = append(parts, words+" ("+known.Name+")")
		if len(mistakes) == 1 {
			fit.Fault, fit.Mend = known.Name, known.Mend
		}
	}
	fit.Explanation = "fits: " + strings.Join(parts, "; and ")
	return fit
}
