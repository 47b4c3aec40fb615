package export

import (
	"encoding/hex"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

func harvest(t *testing.T, o ImportOptions, frames ...synth.Frame) (cases []*vectors.Case, log string) {
	t.Helper()
	var b strings.Builder
	if err := Import(capturetest.Open(t, capturetest.File(t, frames...)), o, &b); err != nil {
		t.Fatal(err)
	}
	set, err := vectors.Load(o.Dir)
	if err != nil {
		t.Fatal(err)
	}
	return set.Cases, b.String()
}

func TestVectorsHoldTheFramesOctetsAndTheirStanding(t *testing.T) {
	s := capturetest.VHT(t, "40", 1, 3, 1)
	cases, _ := harvest(t, ImportOptions{Dir: filepath.Join(t.TempDir(), "new")}, append(s.Cut(t, 200), capturetest.EHT(t).Frame(t))...)
	if len(cases) != 8 {
		t.Fatalf("%d cases, want 4 for each report", len(cases))
	}
	for _, c := range cases {
		want := hex.EncodeToString(s.Octets)
		if strings.HasPrefix(c.Op, "control") {
			want = "509414"
		}
		isVHT := c.PHY() == "vht"
		if strings.Contains(string(c.In)+string(c.Out), `"hex":"`+want+`"`) != isVHT || (c.Standing == vectors.Provisional) == isVHT || c.Origin != vectors.Captured {
			t.Errorf("%s is %s and %s: %s → %s", c.ID, c.Origin, c.Standing, c.In, c.Out)
		}
	}
}

func TestADirectoryGrowsWithoutRepeats(t *testing.T) {
	s, o := capturetest.HE(t, 16, 1), ImportOptions{Dir: t.TempDir(), PerConfig: 2}
	report := func(seed int) synth.Frame { return capturetest.New(t, s.PHY, s.Config, seed).Frame(t) }
	harvest(t, o, report(0))
	cases, log := harvest(t, o, report(0), report(1), report(2))
	if len(cases) != 6 || !strings.Contains(log, "left out 1 report past the first 2") {
		t.Errorf("%d cases, want 4 and 2 more; the log is %s", len(cases), log)
	}
}

func TestWhatIsWrongOrUnsettledBecomesNoVector(t *testing.T) {
	short, long := capturetest.HE(t, 4, 8).Frame(t), capturetest.HE(t, 4, 8).Frame(t)
	short.Body, long.Body = short.Body[:20], append(long.Body, 0)
	path := capturetest.File(t, short, long, capturetest.HE(t, 16, 8).As(t, reference.MU, 0).Frame(t))
	if err := Import(capturetest.Open(t, path), ImportOptions{Dir: t.TempDir()}, nil); err == nil || !strings.Contains(err.Error(), "no report of") {
		t.Errorf("got %v", err)
	}
}
