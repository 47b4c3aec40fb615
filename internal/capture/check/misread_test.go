package check

import (
	"bytes"
	"flag"
	"maps"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/he"
	"github.com/bfconform/bfconform/reference/vht"
)

var devices = flag.Int("devices", 300, "how many right devices to simulate")

type soundings = []capturetest.Sounding

// A bug rewrites a right report. Its name is a part of the fit that is due.
type bug struct {
	name  string
	plant func(t *testing.T, s capturetest.Sounding) []byte
}

// catalogued sends a report's values through the catalogue's model, into a buffer of the right length.
func catalogued(names ...string) bug {
	var list []faults.Fault
	for _, name := range names {
		f, _ := faults.Lookup(name)
		list = append(list, f)
	}
	handler := faults.Handler(list...)
	return bug{strings.Join(names, " + "), func(t *testing.T, s capturetest.Sounding) []byte {
		values := s.Values(t)
		if slices.Contains(names, "widths-exchanged") { // such a device quantises to the widths that it believes in
			for i := range values.Phi {
				values.Phi[i], values.Psi[i] = values.Phi[i]>>2, values.Psi[i]<<2|2
			}
		}
		in := protocol.FromConfig(s.PHY, s.Config)
		in.SetReport(s.Layout(t), values)
		out, err := handler(protocol.Encode, in)
		if err != nil {
			t.Fatal(names, err)
		}
		return append(out.Hex, make([]byte, len(s.Octets))...)[:len(s.Octets)]
	}}
}

func onOctets(name string, change func(snrs, angles []byte) []byte) bug {
	return bug{name, func(_ *testing.T, s capturetest.Sounding) []byte {
		octets := slices.Clone(s.Octets)
		return append(change(octets[:s.Nc:s.Nc], octets[s.Nc:]), 0)[:len(octets)]
	}}
}

func swapped(octets []byte, size int) []byte {
	for word := range slices.Chunk(octets[:len(octets)/size*size], size) {
		slices.Reverse(word)
	}
	return octets
}

var bugs = []bug{
	catalogued("msb-first"), catalogued("angle-bits-reversed"), catalogued("widths-exchanged"), catalogued("psi-before-phi"),
	catalogued("all-phi-first"), catalogued("angles-alternate"), catalogued("matrix-padded"),
	catalogued("two-snr-octets"), catalogued("snr-for-each-row"), catalogued("msb-first", "psi-before-phi"),
	{"widths-exchanged", func(t *testing.T, s capturetest.Sounding) []byte { // by a packer alone, which cuts φ short
		octets, at := make([]byte, len(s.Octets)), 0
		for f := range s.Layout(t).Fields() {
			width := f.Bits + 2*count(f.Kind == reference.PsiField) - 2*count(f.Kind == reference.PhiField)
			standard.SetBits(octets, at, width, f.Read(s.Octets))
			at += width
		}
		return octets
	}},
	onOctets("16-bit word", func(snrs, angles []byte) []byte { return append(snrs, swapped(angles, 2)...) }),
	onOctets("32-bit word", func(snrs, angles []byte) []byte { return swapped(append(snrs, angles...), 4) }),
	onOctets("1 octet too late", func(snrs, angles []byte) []byte { return slices.Concat(snrs, []byte{0}, angles) }),
	onOctets("1 octet too early", func(snrs, angles []byte) []byte { return append(snrs[1:], angles...) }),
	onOctets("bits of each octet", func(snrs, angles []byte) []byte {
		for _, o := range angles {
			snrs = append(snrs, bits.Reverse8(o))
		}
		return snrs
	}),
}

func (b bug) in(t *testing.T, right soundings) (wrong soundings, shows bool) {
	for _, s := range right {
		octets := b.plant(t, s)
		shows = shows || !bytes.Equal(octets, s.Octets)
		s.Octets = octets
		wrong = append(wrong, s)
	}
	return wrong, shows
}

// namedBy returns which of a finding's fits names the bug, or -1.
func (b bug) namedBy(f *Finding) int {
	return slices.IndexFunc(f.Fits, func(fit Fit) bool {
		return !slices.ContainsFunc(strings.Split(b.name, " + "), func(part string) bool { return !strings.Contains(fit.Explanation, part) })
	})
}

func runOn(t *testing.T, list soundings) *Result {
	var all frames
	for _, s := range list {
		all = append(all, s.Frame(t))
	}
	return run(t, all...)
}

// found returns the first advisory or note of a kind.
func found(r *Result, kind string) *Finding {
	for _, t := range r.Captures[0].Transmitters {
		for _, f := range slices.Concat(t.Advisories, t.Notes) {
			if f.Kind == kind {
				return f
			}
		}
	}
	return nil
}

var calm = room{spread: 0.004, noise: 0.01, drift: 0.1}

func config(width reference.Width, ng, nr, nc int, feedback reference.Feedback) reference.Config {
	return reference.Config{Band: reference.Band{Width: width, Ng: ng}, Nr: nr, Nc: nc, Feedback: feedback, Codebook: 1}
}

func TestEachPackingBugIsNamed(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	su, mu := config("40", 1, 4, 3, reference.SU), config("40", 1, 4, 3, reference.MU)
	cqi := config("160", 4, 4, 3, reference.CQI)
	cqi.RUEnd = 73
	check := func(right soundings, list ...bug) {
		for _, b := range list {
			wrong, _ := b.in(t, right)
			if f := found(runOn(t, wrong), kindMisread); f == nil {
				t.Errorf("%s is missed", b.name)
			} else if _, err := faults.Lookup(b.name); b.namedBy(f) != 0 || err == nil && f.Fits[0].Fault != b.name {
				t.Errorf("%s is taken for %s", b.name, f.detail())
			}
		}
	}
	check(calm.reports(t, rng, vht.PHY(), su, 3), append(slices.Clone(bugs), catalogued("mu-widths-for-su"))...)
	check(calm.reports(t, rng, vht.PHY(), mu, 5), catalogued("delta-snrs-by-stream"), catalogued("delta-nibbles-exchanged"), catalogued("delta-snr-offset-8"))
	check(room{spread: 0.001, drift: 0.3}.reports(t, rng, he.PHY(), cqi, 10), catalogued("cqi-by-stream"))
	su.Codebook = 0
	check(calm.reports(t, rng, vht.PHY(), su, 3), catalogued("codebook-ignored"))
}

func TestAMisreadIsAnAdvisoryWithBothReadingsDrawn(t *testing.T) {
	wrong, _ := catalogued("msb-first").in(t, calm.reports(t, rand.New(rand.NewPCG(1, 2)), vht.PHY(), config("20", 1, 2, 2, reference.SU), 30))
	r := runOn(t, wrong)
	if got, want := outline(r), "advisory misread vht-report-layout [1 2 3 4 5 6 7 8 9 10]"; got != want || r.Failed() {
		t.Errorf("got %q, want %q", got, want)
	}
	written(t, r.WriteHTML, "φ in frame 1, degrees, as the standard reads it", "ψ in frame 1, degrees, read the other way", "To mend it")
	written(t, r.WriteJUnit, "(msb-first)", `skipped="1"`)
	keepsSchema(t, r, `"fault": "msb-first"`)
}

func TestAWrongCountOfSNRsIsNamedBesideTheWrongLength(t *testing.T) {
	for nc, want := range map[int]string{1: "note extra_octets", 3: "violation length"} {
		list := calm.reports(t, rand.New(rand.NewPCG(1, 3)), vht.PHY(), config("40", 1, 4, nc, reference.SU), 3)
		for i, s := range list {
			list[i].Octets = slices.Concat([]byte{9, 0}, s.Octets[nc:])
		}
		r := runOn(t, list)
		if f := found(r, kindMisread); f == nil || f.Fits[0].Fault != "two-snr-octets" || !strings.Contains(outline(r), want) {
			t.Errorf("Nc %d: %s, %+v", nc, outline(r), f)
		}
	}
}

func TestNoiseAndRisingSNRsAreNotes(t *testing.T) {
	c := config("40", 1, 3, 2, reference.SU)
	right := calm.reports(t, rand.New(rand.NewPCG(1, 4)), vht.PHY(), c, 12)
	if r := runOn(t, right); r.Summary.Notes != 0 {
		t.Errorf("a right device has notes: %s", message(r.Captures[0].Transmitters[0].Notes))
	}
	if r := runOn(t, soundings{capturetest.New(t, vht.PHY(), c, 1), capturetest.New(t, vht.PHY(), c, 2)}); found(r, kindNoise) == nil || outline(r) != "" {
		t.Errorf("random angles give %q and no note", outline(r))
	}
	reversed, _ := catalogued("snr-streams-reversed").in(t, right)
	if f := found(runOn(t, reversed), kindRisingSNR); f == nil || f.Count != 12 || f.Fits[0].Fault != "snr-streams-reversed" {
		t.Errorf("reversed SNRs give %+v", f)
	}
	if f := found(runOn(t, append(right, reversed[0])), kindRisingSNR); f == nil || f.Where() != "frame 13" || f.Fits != nil {
		t.Errorf("one rise gives %+v", f)
	}
}

// configurations tries random ones of up to 4 rows and 130 subcarriers, each with its own generator.
func configurations(n int, try func(rng *rand.Rand, p *reference.PHY, c reference.Config)) {
	phys := slices.DeleteFunc(standard.PHYs(), func(p *reference.PHY) bool { return p.Definition().Frame == nil })
	bands := map[*reference.PHY][]reference.Band{}
	for _, p := range phys {
		bands[p] = slices.Collect(p.Bands())
	}
	for seed := uint64(0); n > 0; seed++ {
		rng := rand.New(rand.NewPCG(2, seed))
		p := phys[rng.IntN(len(phys))]
		feedbacks := p.Definition().Feedbacks
		c := reference.Config{Band: bands[p][rng.IntN(len(bands[p]))], Nr: 2 + rng.IntN(3), Feedback: feedbacks[rng.IntN(len(feedbacks))], Codebook: rng.IntN(2)}
		c.Nc = 1 + rng.IntN(c.Nr)
		if l, err := p.Layout(c); err == nil && len(l.Tones()) <= 130 {
			n--
			try(rng, p, c)
		}
	}
}

func decades(rng *rand.Rand, low, high float64) float64 {
	return math.Pow(10, low+(high-low)*rng.Float64())
}

// The devices range from a cable to a channel that is noise, with antennas whose delays turn φ by
// up to half a circle for each subcarrier, and from a still room to a new one for each report.
func TestNoRightDeviceIsAccused(t *testing.T) {
	configurations(*devices, func(rng *rand.Rand, p *reference.PHY, c reference.Config) {
		m := room{spread: decades(rng, -4.5, -0.5), skew: float64(rng.IntN(2)) * decades(rng, -2.5, 0), noise: decades(rng, -3, 0), drift: decades(rng, -3, 0)}
		m.alike, m.idle = rng.IntN(3) == 0, count(rng.IntN(4) == 0)*(1+c.Codebook*rng.IntN(2))
		if f := found(runOn(t, m.reports(t, rng, p, c, 1+rng.IntN(10))), kindMisread); f != nil {
			t.Errorf("%+v: %s", m, f.detail())
		}
	})
}

// A score counts the bugs that were planted, those that gave a misread, and those that it named first or at all.
type score struct{ planted, detected, first, named int }

func (s *score) plant(t *testing.T, b bug, right soundings) {
	wrong, shows := b.in(t, right)
	if !shows {
		return
	}
	s.planted++
	if f := found(runOn(t, wrong), kindMisread); f == nil {
		t.Logf("%s in %d of %v is missed", b.name, len(right), right[0].Config)
	} else if s.detected, s.first, s.named = s.detected+1, s.first+count(b.namedBy(f) == 0), s.named+count(b.namedBy(f) >= 0); b.namedBy(f) != 0 {
		t.Logf("%s in %d of %v is fit %d, and the first %s", b.name, len(right), right[0].Config, b.namedBy(f), f.Fits[0].Explanation)
	}
}

func TestBugsPlantedInSimulatedReportsAreFound(t *testing.T) {
	var s score
	configurations(*devices/2, func(rng *rand.Rand, p *reference.PHY, c reference.Config) {
		if l, _ := p.Layout(c); len(l.Tones()) >= 16 && (c.Ng != 16 || c.Codebook == 1) {
			m := room{spread: decades(rng, -2.3, -1.3) / float64(c.Ng), noise: decades(rng, -2.5, -1), drift: decades(rng, -2, -0.5)}
			s.plant(t, bugs[rng.IntN(len(bugs))], m.reports(t, rng, p, c, 3+rng.IntN(8)))
		}
	})
	if t.Logf("%+v", s); 10*s.named < 9*s.planted {
		t.Error("fewer than nine in ten are found and named")
	}
}

// realDevices returns the reports of each transmitter in the captures of real devices.
func realDevices(t *testing.T) (list []soundings) {
	for _, name := range []string{"exchanges.pcap", "vht-ng2-and-ng4.pcap"} {
		byAddress := map[string]soundings{}
		_, err := capture.Scan(capturetest.Open(t, testenv.Shared(t, "sniffed", "real", name)), capture.Options{}, func(r *capture.Report) error {
			byAddress[r.TA.String()] = append(byAddress[r.TA.String()], capturetest.Sounding{PHY: r.PHY, Control: r.Control(), Octets: slices.Clone(r.Octets)})
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
		for _, address := range slices.Sorted(maps.Keys(byAddress)) {
			list = append(list, byAddress[address])
		}
	}
	return list
}

func TestBugsPlantedInRealReportsAreFound(t *testing.T) {
	var s score
	samples := 0
	for _, device := range realDevices(t) {
		for _, size := range slices.Compact([]int{1, min(len(device), 3), min(len(device), 10)}) {
			for right := range slices.Chunk(device[:len(device)/size*size], size) {
				if r := runOn(t, right); r.Summary.Advisories+r.Summary.Notes > 0 {
					t.Errorf("%d real reports of %v get a finding", size, right[0].Config)
				}
				if samples++; size == 1 {
					continue
				}
				for _, b := range bugs {
					s.plant(t, b, right)
				}
			}
		}
	}
	if t.Logf("%d right samples; %+v", samples, s); 10*s.first < 9*s.planted || s.planted < 100 {
		t.Error("fewer than nine in ten are found and named")
	}
}
