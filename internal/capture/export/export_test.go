package export

import (
	"bytes"
	stdcsv "encoding/csv"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/schema"
)

// soundings has every PHY and kind of report, the smallest matrix and the largest.
func soundings(t *testing.T) []capturetest.Sounding {
	he, bitmap := capturetest.HE(t, 4, 2), capturetest.HE(t, 16, 8)
	bitmap.BitmapPresent = true
	return []capturetest.Sounding{
		capturetest.VHT(t, "20", 2, 3, 2).As(t, reference.MU, 1), capturetest.VHT(t, "20", 4, 8, 8), he, he.As(t, reference.MU, 0),
		he.As(t, reference.CQI, 0), bitmap, capturetest.CMMG(t), capturetest.EHT(t),
	}
}

func fileOf(t *testing.T, list []capturetest.Sounding) string {
	var frames []synth.Frame
	for _, s := range list {
		frames = append(frames, s.Frame(t))
	}
	return capturetest.File(t, frames...)
}

func tryWrite(t *testing.T, format, path string, captures ...string) (log string, err error) {
	var b bytes.Buffer
	err = Write(t.Context(), capture.Files{Paths: captures}, Options{Format: format, Path: path, Matrices: true}, &b)
	return b.String(), err
}

func write(t *testing.T, format string, captures ...string) (path, log string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "out."+format)
	log, err := tryWrite(t, format, path, captures...)
	if err != nil {
		t.Fatal(err)
	}
	return path, log
}

func TestJSONLinesAreWhatEncodingJSONMakesOfTheProtocolsMembers(t *testing.T) {
	list := soundings(t)
	path, log := write(t, "jsonl", fileOf(t, list))
	lines := slices.Collect(strings.Lines(testenv.ReadFile(t, path)))
	if len(lines) != len(list) || log != "" {
		t.Fatalf("%d lines, and the log %q", len(lines), log)
	}
	type line struct {
		protocol.Values
		Frame  int
		Time   json.Number
		TA, RA string
		V      [][][][2]float64 `json:"v"`
	}
	for i, s := range list {
		want := line{Values: *protocol.FromControl(s.PHY, s.Control), Frame: i + 1, TA: "02:00:00:00:00:01", RA: "02:00:00:00:00:a0"}
		want.Time = json.Number(fmt.Sprintf("1704067200.00%d000000", i))
		want.SetReport(s.Layout(t), s.Values(t))
		for j, tone := range s.Layout(t).Tones() {
			v, _ := s.Layout(t).V(s.Values(t), j)
			want.Tones, want.V = append(want.Tones, tone.Index), append(want.V, protocol.FromMatrix(v))
		}
		var got line
		if err := json.Unmarshal([]byte(lines[i]), &got); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("line %d:\n%s", i+1, diff)
		}
		if err := schema.Validate("decode", []byte(lines[i])); err != nil {
			t.Errorf("line %d: %v", i+1, err)
		}
	}
}

func TestWhatIsUnusualIsMarkedOrWarnedOf(t *testing.T) {
	s := capturetest.VHT(t, "20", 4, 2, 1)
	long, short := s.Frame(t), s.Frame(t)
	long.Body, long.Retry, short.Body = append(long.Body, 0, 0), true, short.Body[:9]
	path, log := write(t, "jsonl", capturetest.File(t, append(s.Cut(t, 12), long, short, capturetest.CMMG(t).Frame(t))...))
	text := testenv.ReadFile(t, path)
	for _, want := range []string{
		`"frame":2,"frames":[1,2]`, `"retry":true,"extra_octets":2`, `"timestamp":0,"provisional":true`,
		"1 report not decoded (frame 4): the report is shorter", "1 report longer than announced (frame 3)",
	} {
		if !strings.Contains(text+log, want) {
			t.Errorf("%q is neither in the output nor in the log %q", want, log)
		}
	}
	for line := range strings.Lines(text) {
		if err := schema.Validate("decode", []byte(line)); err != nil {
			t.Error(err)
		}
	}
}

func TestCSVHasEveryValueInItsRowAndColumn(t *testing.T) {
	list := soundings(t)
	path, _ := write(t, "csv", fileOf(t, list))
	rows, err := stdcsv.NewReader(strings.NewReader(testenv.ReadFile(t, path))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	got, want := map[string]string{}, map[string]string{}
	frame, snr, tone := 0, slices.Index(rows[0], "snr1"), slices.Index(rows[0], "tone")
	for _, row := range rows[1:] {
		for i, cell := range row[:slices.Index(rows[0], "file")] {
			if key := fmt.Sprint(row[frame], " ", row[tone], "/", row[tone+1], " ", rows[0][i]); cell != "" && i > tone+1 {
				got[key] = cell
			} else if cell != "" && i >= snr && i < tone {
				got[row[frame]+" "+rows[0][i]] = cell
			}
		}
	}
	for i, s := range list {
		values := s.Values(t)
		put := func(value any, format string, args ...any) {
			want[strconv.Itoa(i+1)+" "+fmt.Sprintf(format, args...)] = fmt.Sprint(value)
		}
		for f := range s.Layout(t).Fields() {
			switch f.Kind {
			case reference.SNRField:
				put(values.SNR[f.Index], "snr%d", f.Stream)
			case reference.PhiField, reference.PsiField:
				put(f.Read(s.Octets), "%v/ %s", f.Subcarrier, protocol.AngleName(f.Angle))
			case reference.DeltaSNRField:
				put(values.DeltaSNR[f.Index], "%v/ delta_snr%d", f.Subcarrier, f.Stream)
			case reference.CQIField:
				put(values.CQI[f.Index], "/%d cqi%d", f.RU, f.Stream)
			}
		}
		for j, tone := range s.Layout(t).Tones() {
			v, _ := s.Layout(t).V(values, j)
			for k, entry := range slices.Concat(v...) {
				put(real(entry)+0, "%v/ v%d%d_re", tone, k/s.Nc+1, k%s.Nc+1)
				put(imag(entry)+0, "%v/ v%d%d_im", tone, k/s.Nc+1, k%s.Nc+1)
			}
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	const start = "1,1704067200.000000000,02:00:00:00:00:01,02:00:00:00:00:a0,vht,20,2,,,,3,2,mu,1,5,,,false,false,0"
	if got := strings.Join(rows[1][:snr], ","); got != start {
		t.Errorf("the first row begins %s, want %s", got, start)
	}
}

func TestTimes(t *testing.T) {
	for want, when := range map[string]time.Time{"1.000000001": time.Unix(1, 1), "-0.250000000": time.Unix(-1, 75e7), "-2.000000000": time.Unix(-2, 0)} {
		if got := string(appendTime(nil, when)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
