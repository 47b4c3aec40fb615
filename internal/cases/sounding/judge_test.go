package sounding_test

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/cases/draw"
	"github.com/bfconform/bfconform/internal/cases/sounding"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

var devices = flag.Int("devices", 1, "how many right beamformees to put to each channel")

func request(t *testing.T, c *vectors.Case) (*protocol.Values, *sounding.Request) {
	t.Helper()
	in, err := protocol.Parse(c.Whole().In)
	if err != nil {
		t.Fatal(err)
	}
	r, err := sounding.NewRequest(in)
	if err != nil {
		t.Fatal(err)
	}
	return in, r
}

func channels(keep func(id string) bool) []*vectors.Case {
	return slices.DeleteFunc(slices.Clone(vectors.Outline().Cases), func(c *vectors.Case) bool { return c.Op != protocol.Sound || !keep(c.ID) })
}

func pick[T any](rng *rand.Rand, choices map[string]T) (string, T) {
	name := slices.Sorted(maps.Keys(choices))[rng.IntN(len(choices))]
	return name, choices[name]
}

// Each channel meets other mixtures of the freedoms.
func TestRightBeamformeesPassEveryChannel(t *testing.T) {
	t.Parallel()
	for _, c := range channels(func(string) bool { return true }) {
		in, r := request(t, c)
		rng := draw.Seeded("right " + c.ID)
		for range *devices {
			b, words := plain(), make([]string, 3)
			words[0], b.estimate = pick(rng, estimators)
			words[1], b.columns = pick(rng, methods)
			words[2], b.predict = pick(rng, predictors)
			b.quantised, b.ownSubcarrier, b.everySubcarrier = rng.IntN(2) == 0, rng.IntN(3) == 0, rng.IntN(8) == 0
			rounding, round := pick(rng, map[string]func(float64) float64{"nearest": math.Round, "down": math.Floor, "up": math.Ceil})
			b.round = round
			if breach := r.Judge(b.sound(in)); breach.Rule != "" {
				t.Errorf("%s: %q, quantised %t, own %t, every %t, %s: %s", c.ID, words, b.quantised, b.ownSubcarrier, b.everySubcarrier, rounding, breach.Detail)
			}
		}
	}
}

func TestASplitOfThePowerIsOnlyAdvice(t *testing.T) {
	for advice, gain := range map[string]func(nr, nc int) float64{
		"multiply h by √Nc": func(_, nc int) float64 { return 1 / float64(nc) },
		"multiply h by √Nr": func(nr, _ int) float64 { return 1 / float64(nr) },
		"divide h by √Nr":   func(nr, _ int) float64 { return float64(nr) },
	} {
		advised := 0
		for _, c := range channels(func(id string) bool { return strings.HasPrefix(id, "vht/") && strings.Contains(id, "/40-") }) {
			in, r := request(t, c)
			b := plain()
			b.gain = gain
			switch breach := r.Judge(b.sound(in)); {
			case breach.Rule == protocol.PowerUnsplit && strings.Contains(breach.Detail, advice):
				advised++
			case breach.Rule != "":
				t.Errorf("%s, to %s: %v", c.ID, advice, breach)
			}
		}
		if advised < 30 {
			t.Errorf("only %d cases say to %s", advised, advice)
		}
	}
}

func TestAnotherOffsetFails(t *testing.T) {
	for _, db := range []float64{-1.5, 1.5, -4.5, 10} {
		in, r := request(t, channels(func(id string) bool { return id == "vht/sound/fading/80-ng1-2x1-su1" })[0])
		b := plain()
		b.gain = func(int, int) float64 { return math.Pow(10, db/10) }
		if breach := r.Judge(b.sound(in)); breach.Rule != protocol.AverageSNRs {
			t.Errorf("%v dB off: %v", db, breach)
		}
	}
}

func TestLengthAndPaddingAreExact(t *testing.T) {
	c := channels(func(id string) bool { return id == "vht/sound/fading/20-ng2-2x1-su0" })[0]
	in, r := request(t, c)
	right := plain().sound(in) // 8 + 30·6 bits
	dirty := slices.Clone(right)
	dirty[23] |= 0x80
	for want, octets := range map[string][]byte{
		"expected 24 octets, for 30 subcarriers, and got 23": right[:23],
		"expected 24 octets, for 30 subcarriers, and got 25": append(slices.Clone(right), 0),
		"padding, octet 23 bit 4: expected 0, got 8":         dirty,
	} {
		if got := r.Judge(octets); got != (sounding.Breach{Rule: protocol.FillsLayout, Detail: want}) {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestCurvesLeaveTheirSpanOnlyWhereARuleIsBroken(t *testing.T) {
	in, r := request(t, channels(func(id string) bool { return id == "vht/sound/fading/40-ng2-4x2-mu1" })[0])
	f, err := r.Read(plain().sound(in))
	if err != nil {
		t.Fatal(err)
	}
	f.V[7], f.DeltaSNR[0][1] = f.V[50], -f.DeltaSNR[0][1]
	var outside []string
	for _, c := range r.Curves(f) {
		for i, db := range c.Received {
			if db < c.Low[i] || db > c.High[i] {
				outside = append(outside, fmt.Sprint(c.Title, " at ", c.Tones[i]))
			}
		}
	}
	if want := []string{"Gain ‖H·V‖² at -44", "Delta SNR of stream 2 at -58"}; !slices.Equal(outside, want) {
		t.Errorf("got %q, want %q", outside, want)
	}
}
