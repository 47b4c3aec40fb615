package check

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/schema"
)

func mixed(t *testing.T) *Result {
	vht := capturetest.VHT(t, "20", 2, 2, 1).Frame(t)
	r := run(t, slices.Concat(shortened(vht, 5), followed(vht, "x"), shortened(capturetest.CMMG(t).Frame(t), 1),
		frames{capturetest.HE(t, 4, 8).As(t, reference.CQI, 0).Frame(t), {Protected: true, Body: make([]byte, 99)}})...)
	r.Captures[0].Name = "<script>\x1b[2J.pcap"
	return r
}

func written(t *testing.T, write func(io.Writer) error, wants ...string) string {
	t.Helper()
	var b bytes.Buffer
	if err := write(&b); err != nil {
		t.Fatal(err)
	}
	for _, want := range wants {
		if !strings.Contains(b.String(), want) {
			t.Errorf("%q is not in\n%s", want, &b)
		}
	}
	if strings.Contains(b.String(), "\x1b") {
		t.Error("a control character of the file's name was written")
	}
	return b.String()
}

func TestText(t *testing.T) {
	written(t, func(w io.Writer) error { mixed(t).WriteText(w, term.Style{}); return nil },
		"violation in frame 1", "34 octets where 39 are due", "clause 7.3.1.32, CID 1130, 1131", "provisional:\n       1  CMMG",
		"advisory in frame 3", "1 frame set aside (frame 5): protected", "A capture cannot show",
		"violations: 4 reports, 1 violation, 1 advisory and 3 notes")
}

func TestJSONKeepsItsSchema(t *testing.T) {
	empty, _ := Run(t.Context(), []string{capturetest.File(t)}, Options{Log: io.Discard})
	for want, r := range map[string]*Result{`"rests_on": "cmmg-control"`: mixed(t), `"verdict": "unjudged"`: empty} {
		keepsSchema(t, r, want)
	}
}

func TestJUnitFailsAdvisoriesOnlyWhenStrict(t *testing.T) {
	r := mixed(t)
	written(t, r.WriteJUnit, `tests="3" failures="1" errors="0" skipped="1"`)
	r.Strict = true
	written(t, r.WriteJUnit, `tests="3" failures="2" errors="0" skipped="0"`)
}

func TestHTML(t *testing.T) {
	html := written(t, mixed(t).WriteHTML, "&lt;script&gt;", "Average SNR over time", "φ in frame 2", "ψ21", "CQI in frame 4")
	if strings.Contains(html, "NaN") || strings.Contains(html, "<script>") {
		t.Error("the page has a NaN or a script")
	}
	if dom := testenv.DOM(t, testenv.WriteFile(t, "check.html", html)); strings.Count(dom, "<svg") != 4 {
		t.Errorf("%d drawings, want 4", strings.Count(dom, "<svg"))
	}
}

func TestAChartPlacesItsPoints(t *testing.T) {
	d := chart{span: 360, wraps: true, series: []series{{"φ11", []point{{-2, 0}, {0, 90}, {2, 360}}}}}.Draw()
	if want := "M36.0 174.0h0L254.0 132.5M472.0 8.0h0"; d.Lines[0].Path != want {
		t.Errorf("got %s, want %s", d.Lines[0].Path, want)
	}
}

func TestALongTraceIsThinnedEvenly(t *testing.T) {
	trace := run(t, slices.Repeat(capturetest.VHT(t, "20", 4, 2, 1).Cut(t), 3000)...).Captures[0].Transmitters[0].Configurations[0].trace
	for i, s := range trace.samples {
		if s.frame != 1+8*i || len(trace.samples) != 375 {
			t.Fatalf("sample %d of %d is frame %d", i, len(trace.samples), s.frame)
		}
	}
}

// Checksums are made after the fuzzer's changes, so that they reach the judging.
func FuzzCheck(f *testing.F) {
	he := capturetest.HE(f, 16, 1)
	for _, s := range []capturetest.Sounding{capturetest.VHT(f, "20", 4, 2, 1), he, he.As(f, reference.CQI, 0), he.As(f, reference.MU, 1), capturetest.CMMG(f), capturetest.EHT(f)} {
		cut := s.Cut(f, 1, 1)
		f.Add(cut[0].Body, cut[1].Body, cut[2].Body, s.Frame(f).Body, uint16(0b11_10_01_00))
	}
	f.Fuzz(func(t *testing.T, a, b, c, d []byte, order uint16) {
		var list frames
		for i := range 8 {
			list = append(list, synth.Frame{Body: [][]byte{a, b, c, d}[order>>(2*i)&3]})
		}
		r, err := Run(t.Context(), []string{capturetest.File(t, list...)}, Options{Draw: true, Log: io.Discard})
		if r == nil {
			t.Fatal(err)
		}
		keepsSchema(t, r)
	})
}

func keepsSchema(t *testing.T, r *Result, wants ...string) {
	t.Helper()
	if err := schema.Validate("check", []byte(written(t, r.WriteJSON, wants...))); err != nil {
		t.Error(err)
	}
}
