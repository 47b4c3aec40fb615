package check

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

type frames = []synth.Frame

func run(t *testing.T, list ...synth.Frame) *Result {
	t.Helper()
	r, err := Run(t.Context(), []string{capturetest.File(t, list...)}, Options{Draw: true, Log: io.Discard})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// outline gives each finding as its severity, kind, requirement and frames.
func outline(r *Result) string {
	var lines []string
	for _, t := range r.Captures[0].Transmitters {
		for _, f := range t.Violations {
			lines = append(lines, fmt.Sprint("violation ", f.Kind, " ", f.Requirement, " ", f.Frames))
		}
		for _, f := range t.Advisories {
			lines = append(lines, fmt.Sprint("advisory ", f.Kind, " ", f.Requirement, " ", f.Frames))
		}
		for _, f := range t.Notes {
			if f.Kind != kindNoise && f.Kind != kindRisingSNR { // which random values rightly get
				lines = append(lines, fmt.Sprint("note ", f.Kind, " ", f.Frames))
			}
		}
	}
	return strings.Join(lines, "; ")
}

// flipped inverts bits of an octet after the Action field, or with a negative index from the end.
func flipped(f synth.Frame, octet int, bits byte) frames {
	if f.Body = slices.Clone(f.Body); octet < 0 {
		octet += len(f.Body) - 2
	}
	f.Body[2+octet] ^= bits
	return frames{f}
}

func shortened(f synth.Frame, by int) frames {
	f.Body = f.Body[:len(f.Body)-by]
	return frames{f}
}

func followed(f synth.Frame, by string) frames {
	f.Body = slices.Concat(f.Body, []byte(by))
	return frames{f}
}

func TestRightReportsAreClean(t *testing.T) {
	var list frames
	for _, p := range standard.PHYs() {
		def := p.Definition()
		for i, band := range slices.Collect(p.Bands()) {
			feedback := def.Feedbacks[i%len(def.Feedbacks)]
			c := reference.Config{Band: band, Nr: 2 + i%3, Nc: 1 + i%2, Feedback: feedback, Codebook: 1}
			if _, err := p.Layout(c); err != nil || def.Frame == nil || i > 50 && i%41 != 0 {
				continue
			}
			s := capturetest.New(t, p, c, i)
			list = append(list, s.Cut(t, slices.Repeat([]int{len(s.Octets)/2 + 1}, min(i%2, len(s.Octets)/4))...)...)
		}
	}
	if r := run(t, list...); outline(r) != "" || r.Verdict != Clean || r.Summary.Reports < 300 || len(r.Covers) != 4 {
		t.Errorf("%s in %d reports of %v: %s", r.Verdict, r.Summary.Reports, r.Covers, outline(r))
	}
}

func TestFindings(t *testing.T) {
	vhtSounding, heSounding := capturetest.VHT(t, "20", 2, 2, 1), capturetest.HE(t, 4, 0)
	vht, he := vhtSounding.Frame(t), heSounding.Frame(t) // each ends in padding
	vhtMU, heMU := vhtSounding.As(t, reference.MU, 1).Frame(t), heSounding.As(t, reference.MU, 1).Frame(t)
	cqi, unsettled := heSounding.As(t, reference.CQI, 0).Frame(t), capturetest.HE(t, 16, 0).As(t, reference.MU, 0).Frame(t)
	eht, cmmg := capturetest.EHT(t).Frame(t), capturetest.CMMG(t)
	cut, fragment, thinned := vhtSounding.Cut(t, 20), vht, heSounding
	fragment.Fragment = 5
	thinned.BitmapPresent, thinned.DisallowedSubchannels = true, 2
	for name, c := range map[string]struct {
		frames frames
		want   string
	}{
		"short":               {shortened(vht, 1), "violation length vht-report-layout [1]"},
		"no report":           {shortened(vht, len(vhtSounding.Octets)), "violation length vht-report-layout [1]"},
		"short MU Exclusive":  {shortened(vhtMU, 1), "violation length vht-mu-exclusive [1]"},
		"short control":       {shortened(vht, len(vhtSounding.Octets)+1), "violation control_length vht-control [1]"},
		"dirty padding":       {flipped(vht, -1, 0x10), "violation padding vht-padding [1]"},
		"the last angle":      {flipped(vht, -1, 0x08), ""},
		"reserved Ng":         {flipped(vht, 1, 0x02), "violation control_value vht-refuse-config [1]"},
		"Nc above Nr":         {flipped(vht, 0, 0x02), "violation control_value vht-refuse-config [1]"},
		"reserved bits":       {flipped(vht, 2, 0x01), "violation reserved_bits vht-control-reserved [1]"},
		"reversed RUs":        {flipped(he, 2, 0x01), "violation control_value he-refuse-config [1]"},
		"RU past the last":    {flipped(he, 3, 0x08), "violation control_value he-refuse-config [1]"},
		"reserved feedback":   {flipped(he, 1, 0x0c), "violation control_value he-refuse-config [1]"},
		"First never set":     {append(flipped(cut[0], 1, 0x80), cut[1]), "violation first_segment vht-segments [1]"},
		"First always set":    {append(cut[:1:1], flipped(cut[1], 1, 0x80)...), "violation first_segment vht-segments [2]"},
		"uncut without First": {flipped(vht, 1, 0x80), "violation first_segment vht-segments [1]"},
		"short segments":      {append(cut[:1:1], shortened(cut[1], 1)...), "violation length vht-report-layout [2]"},
		"HE MU lacks angles":  {shortened(heMU, 8), "violation length he-report-layout [1]"},

		"last segment longer": {vhtSounding.Cut(t, 10), "advisory segment_lengths vht-segment-lengths [2]"},
		"uneven segments":     {vhtSounding.Cut(t, 20, 15), "advisory segment_lengths vht-segment-lengths [2]"},
		"empty segment":       {vhtSounding.Cut(t, len(vhtSounding.Octets)), "advisory segment_lengths vht-segment-lengths [2]"},
		"HE MU lacks SNRs":    {shortened(heMU, 1), "violation length he-mu-exclusive [1]"},
		"HE MU padding":       {flipped(capturetest.HE(t, 16, 1).As(t, reference.MU, 1).Frame(t), -1, 0x80), "advisory padding he-mu-exclusive-padding [1]"},

		"CQI padding":        {flipped(cqi, -1, 0x80), "advisory padding he-cqi [1]"},
		"short EHT":          {shortened(eht, 1), "advisory length eht-report-layout [1]"},
		"reserved EHT width": {flipped(eht, 1, 0x05), "advisory control_value eht-refuse-config [1]"},
		"short CMMG":         {shortened(cmmg.Frame(t), 1), "advisory length cmmg-report-layout [1]"},
		"bitmap missing":     {shortened(thinned.Frame(t), len(thinned.Octets)+1), "advisory control_length he-control [1]"},

		"fragment number":  {frames{fragment, fragment}, "note fragment_number [1 2]"},
		"octets after":     {followed(vht, "\x01\x02\x03\x04\x05\x06\x07"), "note extra_octets [1]"},
		"first missed":     {cut[1:], "note missing_segment [1]"},
		"last missed":      {cut[:1], "note missing_segment [1]"},
		"null report":      {frames{{Body: []byte{21, 0, 0xff, 0x7f, 0xff}}}, "note null_report [1]"},
		"Nr 1":             {flipped(vht, 0, 0x08), "note unsettled [1]"},
		"HE MU Ng 16 cb 0": {shortened(unsettled, 3), "note unsettled [1]"},
		"EHT CQI":          {flipped(eht, 1, 0x20), "note unsettled [1]"},
		"thinned":          {shortened(thinned.Frame(t), 3), "note unsettled [1]"},
	} {
		r := run(t, c.frames...)
		if got := outline(r); got != c.want || r.Failed() != strings.HasPrefix(c.want, "violation") {
			t.Errorf("%s: got %q, failed %t; want %q", name, got, r.Failed(), c.want)
		}
	}
}

func TestWrongLengthsAreExplained(t *testing.T) {
	announced := func(s capturetest.Sounding, octets int) synth.Frame {
		s.Octets = capturetest.VHT(t, "160", 1, 4, 4).Octets[:octets]
		return s.Frame(t)
	}
	for want, frame := range map[string]synth.Frame{
		"fits 476 subcarriers: the inner pilots":          announced(capturetest.VHT(t, "160", 1, 2, 1).As(t, reference.SU, 0), 1+476*6/8),
		"fits 484 subcarriers: pilots are not skipped":    announced(capturetest.VHT(t, "160", 1, 2, 1), 1+484*10/8),
		"fits a known fault: a report always has two SNR": announced(capturetest.VHT(t, "20", 4, 3, 3), 2+16*30/8),
		"fits 108 subcarriers: Ng is ignored":             announced(capturetest.VHT(t, "40", 2, 2, 1), 1+108*10/8),
		"fits Nr 3, which the control field does not":     announced(capturetest.VHT(t, "40", 1, 2, 1), 1+108*20/8),
		"fits 100 subcarriers in place of 108":            announced(capturetest.VHT(t, "40", 1, 2, 1), 1+100*10/8),
	} {
		violations := run(t, frame).Captures[0].Transmitters[0].Violations
		if len(violations) != 1 || !strings.Contains(violations[0].detail(), want) {
			t.Errorf("want %q, got %s", want, message(violations))
		}
	}
}

func TestATrailerIsNoWrongLengthEvenWhereAMistakeWouldFit(t *testing.T) {
	f := capturetest.VHT(t, "20", 1, 3, 1).Frame(t) // its four pilots would add 10 octets
	for trailer, want := range map[string]string{
		strings.Repeat("\x00", 10): "note extra_octets [1]",
		"\xdd\x08a vendor":         "note extra_octets [1]",
		"any angles":               "violation length vht-report-layout [1]",
	} {
		if diff := cmp.Diff(want, outline(run(t, followed(f, trailer)...))); diff != "" {
			t.Errorf("%q: %s", trailer, diff)
		}
	}
}

func TestAFewOctetsThatFitAMistakeAreANoteThatSaysSo(t *testing.T) {
	r := run(t, followed(capturetest.VHT(t, "20", 1, 2, 1).Frame(t), "12345")...)
	if notes := r.Captures[0].Transmitters[0].Notes; r.Failed() || outline(r) != "note extra_octets [1]" || !strings.Contains(notes[0].detail(), "fits 56 subcarriers") {
		t.Errorf("%s: %s", outline(r), message(notes))
	}
}

func TestTransmittersPastTheLimitAreStillJudged(t *testing.T) {
	list := slices.Repeat(capturetest.VHT(t, "20", 4, 2, 1).Cut(t), maxTransmitters+2)
	for i := range list {
		list[i].TA[4], list[i].TA[5] = byte(i>>8), byte(i)
	}
	transmitters := run(t, append(list, shortened(list[maxTransmitters], 1)...)...).Captures[0].Transmitters
	if last := transmitters[len(transmitters)-1]; last.Address != "others" || last.Reports != 3 || len(last.Violations) != 1 {
		t.Errorf("the last of %d transmitters is %+v", len(transmitters), last)
	}
}

func TestNoiseDoesNotMakeAnEndlessReport(t *testing.T) {
	var list frames
	for by := range 100 {
		list = append(list, shortened(capturetest.VHT(t, "80", 1, 2, 1).Frame(t), by+1)...)
	}
	r := run(t, list...)
	if n := len(r.Captures[0].Transmitters[0].Violations); n != maxVariants+1 || r.Summary.Violations != 100 {
		t.Errorf("%d entries for %d violations", n, r.Summary.Violations)
	}
}
