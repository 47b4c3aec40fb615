package capture_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
)

func whole(s capturetest.Sounding, frames ...int) seen { return seen{capture.Whole, frames, s.Octets} }
func incomplete(frames ...int) seen                    { return seen{capture.Incomplete, frames, nil} }

func TestSegments(t *testing.T) {
	one := capturetest.VHT(t, "20", 1, 2, 1)
	sameToken, otherToken := capturetest.New(t, one.PHY, one.Config, 1), capturetest.New(t, one.PHY, one.Config, 2)
	otherToken.Token++
	a, b, c := one.Cut(t, 25, 25), sameToken.Cut(t, 25, 25), otherToken.Cut(t, 25, 25)
	neighbour, retried := slices.Clone(b), slices.Clone(a)
	for i := range a {
		neighbour[i].TA[5]++
		retried[i].Retry = true
	}
	cmmg := capturetest.CMMG(t)
	m := cmmg.Cut(t, 40, 40)
	type frames = []synth.Frame
	for name, test := range map[string]struct {
		frames frames
		want   []seen
	}{
		"in order":                {a, []seen{whole(one, 1, 2, 3)}},
		"backwards":               {frames{a[2], a[1], a[0]}, []seen{whole(one, 3, 2, 1)}},
		"tokens interleaved":      {frames{a[0], c[0], a[1], c[1], c[2], a[2]}, []seen{whole(otherToken, 2, 4, 5), whole(one, 1, 3, 6)}},
		"stations interleaved":    {frames{a[0], neighbour[0], a[1], neighbour[1], a[2], neighbour[2]}, []seen{whole(one, 1, 3, 5), whole(sameToken, 2, 4, 6)}},
		"each one repeated":       {frames{a[0], a[0], a[1], a[1], a[2], a[2]}, []seen{whole(one, 1, 3, 5)}},
		"all retransmitted":       {slices.Concat(a, retried), []seen{whole(one, 1, 2, 3)}},
		"sent twice":              {slices.Concat(a, a), []seen{whole(one, 1, 2, 3), whole(one, 4, 5, 6)}},
		"a repeat, then the next": {slices.Concat(a, a[1:], b), []seen{whole(one, 1, 2, 3), whole(sameToken, 6, 7, 8)}},
		"middle missed":           {frames{a[0], a[2]}, []seen{incomplete(1, 2)}},
		"last missed":             {slices.Concat(a[:2], b), []seen{incomplete(1, 2), whole(sameToken, 3, 4, 5)}},
		"first missed":            {slices.Concat(a[1:], b), []seen{incomplete(1, 2), whole(sameToken, 3, 4, 5)}},
		"only the last seen":      {slices.Concat(a[2:], b), []seen{incomplete(1), whole(sameToken, 2, 3, 4)}},
		"late first, then next":   {slices.Concat(a[1:], a[:1], b), []seen{whole(one, 3, 1, 2), whole(sameToken, 4, 5, 6)}},
		"late first keeps order":  {frames{a[1], a[2], a[0], otherToken.Frame(t)}, []seen{whole(one, 3, 1, 2), whole(otherToken, 4)}},
		"superseded by uncut":     {frames{a[0], sameToken.Frame(t), a[1], a[2]}, []seen{incomplete(1), whole(sameToken, 2), incomplete(3, 4)}},
		"CMMG":                    {m, []seen{whole(cmmg, 1, 2, 3)}},
		"CMMG, first missed":      {m[1:], []seen{incomplete(1, 2)}},
	} {
		got, _ := scan(t, capturetest.Pcap(t, test.frames...), capture.Options{})
		if diff := cmp.Diff(test.want, got); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func TestASegmentDoesNotOutliveARoundOfTokens(t *testing.T) {
	s := capturetest.VHT(t, "20", 1, 2, 1)
	frames := s.Cut(t, 40)[:1]
	for range 63 {
		s.Token = (s.Token + 1) % 64
		frames = append(frames, s.Cut(t, 40)...)
	}
	frames = append(frames, capturetest.New(t, s.PHY, s.Config, 1).Cut(t, 40)[1])
	got, _ := scan(t, capturetest.Pcap(t, frames...), capture.Options{})
	got = slices.DeleteFunc(got, func(r seen) bool { return bytes.Equal(r.Octets, s.Octets) })
	if diff := cmp.Diff([]seen{incomplete(1), incomplete(128)}, got); diff != "" {
		t.Error(diff)
	}
}

func TestSegmentsThatNeverCompleteAreLetGo(t *testing.T) {
	s := capturetest.VHT(t, "20", 1, 2, 1)
	frames := slices.Repeat(s.Cut(t, 40)[:1], 5000)
	for i := range frames {
		frames[i].TA[4], frames[i].TA[5] = byte(i>>8), byte(i)
	}
	got, _ := scan(t, capturetest.Pcap(t, append(frames, s.Frame(t))...), capture.Options{})
	if before := slices.IndexFunc(got, func(r seen) bool { return r.State == capture.Whole }); len(got) != 5001 || before != 5000-4096 {
		t.Errorf("%d reports, of which %d were let go before the end", len(got), before)
	}
}

// Whatever the sniffer misses or hears twice, a report comes out once if all its segments came,
// and no report comes out that was not sent.
func TestAnyLossAndOrder(t *testing.T) {
	config := capturetest.VHT(t, "20", 1, 2, 1)
	rapid.Check(t, func(r *rapid.T) {
		var frames []synth.Frame
		var want [][]byte
		for token := range 4 {
			s := capturetest.New(t, config.PHY, config.Config, token)
			s.Token = token
			missed := false
			for _, f := range s.Cut(t, slices.Repeat([]int{9}, rapid.IntRange(1, 7).Draw(r, "cuts"))...) {
				copies := rapid.SampledFrom([]int{1, 1, 1, 1, 1, 2, 0}).Draw(r, "copies")
				f.Retry = copies > 1
				frames, missed = append(frames, slices.Repeat([]synth.Frame{f}, copies)...), missed || copies == 0
			}
			if !missed {
				want = append(want, s.Octets)
			}
		}
		reports, _ := scan(t, capturetest.Pcap(t, rapid.Permutation(frames).Draw(r, "order")...), capture.Options{})
		var got [][]byte
		for _, report := range reports {
			if report.State != capture.Incomplete {
				got = append(got, report.Octets)
			}
		}
		slices.SortFunc(got, bytes.Compare)
		slices.SortFunc(want, bytes.Compare)
		if diff := cmp.Diff(want, got); diff != "" {
			r.Fatal(diff)
		}
	})
}
