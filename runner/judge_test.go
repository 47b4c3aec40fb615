package runner

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

func golden(t *testing.T, id string) *vectors.Case {
	t.Helper()
	cases := vectors.Builtin().Cases
	i := slices.IndexFunc(cases, func(c *vectors.Case) bool { return c.ID == id })
	if i < 0 {
		t.Fatalf("no vector %s", id)
	}
	return cases[i]
}

// Each answer is the expected one with some replacements.
func TestJudgeSaysWhereAnAnswerDiffers(t *testing.T) {
	for _, test := range []struct {
		id      string
		replace []string
		status  Status
		detail  string
	}{
		{"vht/tones/20-ng4", []string{"-28,", " -28.0 , ", "{", `{"extra":1,`}, Passed, ""},
		{"vht/tones/20-ng4", []string{"-1,1,", "-2,-1,1,2,3,"}, Failed, "3 subcarriers too many: ±2, 3"},
		{"vht/tones/20-ng4", []string{"-24,", "-25,"}, Failed, "1 subcarrier too many: -25; 1 subcarrier missing: -24"},
		{"vht/tones/20-ng4", []string{"-1,1,", "1,-1,"}, Failed, "the subcarriers are out of order at entry 8: expected -1, got 1"},
		{"vht/tones/20-ng4", []string{"-24,", `"-24",`}, Failed, `tones[1]: expected -24, got "-24", which is a string and must be a number`},
		{"vht/tones/20-ng4", []string{"-24,", "-24.0001,"}, Failed, "tones[1]: expected -24, got -24.0001"},
		{"vht/tones/20-ng4", []string{"-24,", "1e999,"}, Failed, "tones holds a number that is out of range"},
		{"vht/tones/20-ng4", []string{"tones", "Tones"}, Failed, "tones is missing"},
		{"vht/tones/80+80-ng4", []string{`"L","H"`, `"L","L"`}, Failed, `the frequency segment of entry 63, subcarrier -122: expected "H", got "L"`},
		{"edmg/tones/4320-ng8", []string{"58,66", "58,62"}, Advisory, "1 subcarrier too many: 62; 1 subcarrier missing: 66"},
		{"vht/angle_order/3x1", []string{"phi21", "psi21"}, Failed, `angle 2 of 4: expected "phi21", got "psi21"`},
		{"vht/snr_decode/average/table", []string{"53.75", "53.7500009"}, Passed, ""},
		{"vht/snr_decode/average/table", []string{"53.75", "53.750002"}, Failed, "average SNR code 127 (0x7f), in dB: expected 53.75, got 53.750002"},
		{"vht/snr_encode/average/between-codes", []string{"[128,", "[129,"}, Passed, ""},
		{"vht/snr_encode/average/between-codes", []string{"[128,", "[130,"}, Failed, "the code of average SNR -9.975 dB: expected 128 or 129, got 130"},
		// With 2 bits, a quarter of ψ's step is π/32 = 0.0982.
		{"vht/decompress/worked/2x1", []string{"0.55557", "0.653"}, Passed, ""},
		{"vht/decompress/worked/2x1", []string{"0.55557", "0.654"}, Failed, "V row 2, column 1, real part: expected 0.55557, got 0.654"},
		{"vht/compress/worked/3x2", []string{"10", "11"}, Failed, "the index of φ22: expected 10, got 11"},
		{"vht/size/worked/3x2-mu", []string{"84", "85"}, Failed, "octets: expected 84, got 85"},
		{"he/encode/worked/2x1", []string{"c2e1", "C2E1"}, Passed, ""},
		{"he/encode/worked/2x1", []string{"83", "93"}, Failed, "subcarrier -36, φ11, octet 2 bit 4: expected 8, got 9"},
		{"he/encode/worked/2x1", []string{"03", "83"}, Failed, "padding, octet 3 bit 2: expected 0, got 32"},
		{"he/encode/worked/2x1", []string{"03", "0300"}, Failed, "expected 4 octets, got 5, which agree as far as both go"},
		{"he/encode/worked/2x1", []string{"03", "3"}, Failed, `hex must be a string of two digits for each octet, not "c2e1833"`},
		{"he/decode/worked/2x1", []string{"[8]", "[9]", "[0]", "[1]"}, Failed, "subcarrier -52, ψ21, octet 2 bit 2: expected 0, got 1"},
		{"he/decode/worked/2x1", []string{",[8]", ""}, Failed, "phi: expected a list of 3, got a list of 2"},
		{"vht/control_encode/worked", []string{"14", "18"}, Failed, "subfield token, octet 2 bit 2: expected code 5, got 6"},
		{"vht/control_decode/worked", []string{"true", "1"}, Failed, "in hex 508414, subfield first, octet 1 bit 7: expected true, got 1, which is a number and must be true or false"},
		{"vht/control_decode/band/160-ng1-2x1-su0", []string{"160", "80+80"}, Passed, ""},
		{"vht/control_decode/band/160-ng1-2x1-su0", []string{"160", "80"}, Failed, `in hex c88000, subfield width, octet 0 bit 6: expected "160" or "80+80", got "80"`},
		{"cmmg/groupings/0x5", []string{"6", "4"}, Failed, "the groupings of capability 0x5: expected [1,2,6], got [1,2,4]"},
	} {
		c := golden(t, test.id)
		out := strings.NewReplacer(test.replace...).Replace(string(c.Out))
		if j := Judge(c, Reply{Kind: Answered, Out: json.RawMessage(out)}); out == string(c.Out) || j.Status != test.status || j.Detail != test.detail {
			t.Errorf("%s with %q: %s %q, want %s %q", test.id, test.replace, j.Status, j.Detail, test.status, test.detail)
		}
	}
}

func TestJudgeBlamesTheRequirementThatTheDifferencePointsTo(t *testing.T) {
	for want, test := range map[string][3]string{
		"vht-tones-160":        {"vht/tones/160-ng1", "[-250,", "[-251,"},
		"vht-tones-160-pilots": {"vht/tones/160-ng1", ",24,", ",24,25,"},
		"vht-mu-exclusive":     {"vht/encode/worked/2x1-mu", "78", "87"},
		"he-padding":           {"he/encode/worked/2x1", "03", "83"},
	} {
		c := golden(t, test[0])
		if j := Judge(c, Reply{Kind: Answered, Out: []byte(strings.Replace(string(c.Out), test[1], test[2], 1))}); j.Requirement != want {
			t.Errorf("got %+v, want %s", j, want)
		}
	}
}

func TestEachRuleOfACutCountsAtItsOwnStanding(t *testing.T) {
	for _, test := range []struct {
		room        int
		parts       string // remaining, first and hex of each
		vht, cmmg   Status
		requirement string
	}{
		{3, "1 true 0102, 0 false 0304", Passed, Passed, "segments"},
		{3, "3 true 01, 2 false 02, 1 false 03, 0 false 04", Passed, Passed, "segments"},
		{3, "1 true 01, 0 false 020304", Advisory, Failed, "segment-lengths"},
		{3, "2 true 0102, 1 false 0304, 0 false ", Advisory, Failed, "segment-lengths"},
		{4, "1 true 0102, 0 false 0304", Advisory, Failed, "segment-lengths"},
		{3, "0 true 01, 0 false 020304", Failed, Failed, "segments"},
		{3, "0 true 01020304", Failed, Failed, "segments"},
		{3, "1 true 0304, 0 false 0102", Failed, Failed, "segments"},
		{3, "1 true 0102, 0 true 0304", Failed, Passed, "segments"},
	} {
		var parts []string
		for part := range strings.SplitSeq(test.parts, ", ") {
			words := strings.Split(part, " ")
			parts = append(parts, fmt.Sprintf(`{"remaining":%s,"first":%s,"hex":%q}`, words[0], words[1], words[2]))
		}
		for phy, want := range map[string]Status{"vht": test.vht, "cmmg": test.cmmg} {
			c := *golden(t, phy+"/segment/one-over")
			c.In = fmt.Appendf(nil, `{"hex":"01020304","max_octets":%d}`, test.room)
			j := Judge(&c, Reply{Kind: Answered, Out: fmt.Appendf(nil, `{"segments":[%s]}`, strings.Join(parts, ","))})
			if j.Status != want || j.Requirement != phy+"-"+test.requirement {
				t.Errorf("%s, %s: got %+v, want %s of %s", phy, test.parts, j, want, test.requirement)
			}
		}
	}
}

func TestOnlyAnErrorRefuses(t *testing.T) {
	for line, want := range map[string]Status{
		`{"id":1,"error":""}`:              Passed,
		`{"id":1.0,"out":null,"error":""}`: Passed,
		`{"id":1,"unsupported":"no"}`:      Skipped,
		`{"id":1,"out":{}}`:                Failed,
		`{"id":1,"out":{},"error":"no"}`:   Failed,
		`{"id":1,"error":true}`:            Failed,
		`{"id":1,"Error":"no"}`:            Failed,
	} {
		id, reply, err := ParseReply([]byte(line))
		if j := Judge(golden(t, "vht/tones/refuse/ng-3"), reply); err != nil || id != 1 || j.Status != want {
			t.Errorf("%s: id %d, %+v, %v", line, id, j, err)
		}
	}
}

type panicking struct{ Adapter }

func (panicking) Answer(string, json.RawMessage) (any, error) { panic("out of range") }

func TestAPanicInProcessIsNoRefusal(t *testing.T) {
	c := golden(t, "vht/tones/refuse/ng-3")
	if j := Judge(c, Ask(panicking{}, c.Op, c.In)); j.Status != Failed || j.Detail != "the adapter panicked: out of range" {
		t.Errorf("got %+v", j)
	}
}

// FuzzJudge puts any line to one vector of each operation: none may panic or go unexplained.
func FuzzJudge(f *testing.F) {
	byOp := map[string]*vectors.Case{}
	for _, c := range vectors.Builtin().Cases {
		if c.Refusal == "" && (byOp[c.Op] == nil || len(c.Out) < len(byOp[c.Op].Out)) {
			byOp[c.Op] = c
		}
	}
	for _, c := range byOp {
		f.Add(fmt.Appendf(nil, `{"id":1,"out":%s}`, c.Out))
	}
	f.Add([]byte(`{"id":1,"out":{"tones":[null],"phi":[[[]]],"v":[1],"hex":5,"segments":[null],"codes":{}}}`))
	f.Fuzz(func(t *testing.T, line []byte) {
		_, reply, err := ParseReply(line)
		for _, c := range byOp {
			if j := Judge(c, reply); err == nil && j.Status != Passed && j.Detail == "" || len(j.Detail) > 1000 {
				t.Errorf("%s: %+v", c.ID, j)
			}
		}
	})
}

func TestEntriesOfVGetAQuarterStepAndAMissOfPrecisionSaysSo(t *testing.T) {
	for _, op := range []string{protocol.Decompress, protocol.DecodeV} {
		cases := vectors.Outline().Cases
		c := cases[slices.IndexFunc(cases, func(c *vectors.Case) bool {
			return c.Op == op && c.Refusal == "" && c.PHY() == "vht" && strings.Contains(c.ID, "2x2-mu1")
		})].Whole()
		// With 7 bits, a quarter of ψ's step is π/1024 = 0.0031.
		for off, want := range map[float64]string{0.003: "", 0.004: "but for its precision: no entry is off by more than 0.004, and 0.0031 is allowed", 0.1: "real part"} {
			out := regexp.MustCompile(`-?[\d.]+(e-\d+)?`).ReplaceAllFunc(c.Out, func(number []byte) []byte {
				x, _ := strconv.ParseFloat(string(number), 64)
				return fmt.Append(nil, x+off)
			})
			j := Judge(c, Reply{Kind: Answered, Out: out})
			if (j.Status == Passed) != (want == "") || !strings.Contains(j.Detail, want) || strings.Contains(j.Detail, "precision") != (off == 0.004) {
				t.Errorf("%s off by %v: %s %q", c.ID, off, j.Status, j.Detail)
			}
		}
	}
}
