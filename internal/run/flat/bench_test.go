package flat_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/run/flat"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// The test bench in this file follows the manual, and shares no table with the package.

func isReal(name string, radians bool) bool {
	return slices.Contains([]string{"db", "snr", "delta_snr", "cqi", "v", "h"}, name) || radians && (name == "phi" || name == "psi")
}

// scan reads a request as $fscanf would.
func scan(t *testing.T, text []byte) (op string, members map[string][]string) {
	words, members := strings.Fields(string(text)), map[string][]string{}
	for op, words = words[2], words[3:]; words[0] != "end"; {
		n, err := strconv.Atoi(strings.Trim(words[1], "[]"))
		if err != nil {
			t.Fatal(err)
		}
		members[words[0]], words = words[2:2+n], words[2+n:]
	}
	return op, members
}

func rowsOf(values []string, lengths ...int) string {
	for _, length := range slices.Backward(lengths) {
		var rows []string
		for row := range slices.Chunk(values, max(length, 1)) {
			rows = append(rows, "["+strings.Join(row, ",")+"]")
		}
		values = rows
	}
	return "[" + strings.Join(values, ",") + "]"
}

func integer(values []string) int {
	n, _ := strconv.Atoi(strings.Join(values, ""))
	return n
}

// request shapes the values by the configuration alone, as a design with ports has to.
func request(t *testing.T, text []byte) (string, *protocol.Values) {
	op, members := scan(t, text)
	nr, nc, in := integer(members["nr"]), integer(members["nc"]), map[string]json.RawMessage{}
	columns := min(nc, nr-1)
	for name, values := range members {
		for i := 0; isReal(name, op == protocol.AngleQuantize) && i < len(values); i++ {
			values[i] = strconv.FormatFloat(float64(integer(values[i:i+1]))/65536, 'f', -1, 64)
		}
		value := strings.Join(values, "")
		switch name {
		case "phy", "width", "feedback", "kind", "hex":
			value = strconv.Quote(value)
		case "first", "initiator", "compressed":
			value = strconv.FormatBool(value == "1")
		case "tones", "subcarriers", "codes", "db", "snr":
			value = rowsOf(values)
		case "phi", "psi":
			if value = rowsOf(values); op == protocol.Encode {
				value = rowsOf(values, columns*nr-columns*(columns+1)/2)
			}
		case "delta_snr", "cqi":
			value = rowsOf(values, nc)
		case "v":
			if value = rowsOf(values, nc, 2); op == protocol.EncodeV {
				value = rowsOf(values, nr, nc, 2)
			}
		case "h":
			value = rowsOf(values, len(values)/2/nr/len(members["subcarriers"]), nr, 2)
		}
		in[name] = json.RawMessage(value)
	}
	if op == protocol.Reassemble {
		in = map[string]json.RawMessage{"phy": in["phy"], "segments": segments(members)}
	}
	raw, _ := json.Marshal(in)
	values, err := protocol.Parse(raw)
	if err != nil {
		t.Fatalf("%v in %.300s", err, text)
	}
	return op, values
}

func segments(members map[string][]string) json.RawMessage {
	parts, octets := []map[string]any{}, members["hex"]
	for i := range members["remaining"] {
		n := integer(members["octets"][i : i+1])
		part := map[string]any{"remaining": integer(members["remaining"][i : i+1]), "hex": strings.Join(octets[:n], "")}
		if members["first"] != nil {
			part["first"] = members["first"][i] == "1"
		}
		parts, octets = append(parts, part), octets[n:]
	}
	raw, _ := json.Marshal(parts)
	return raw
}

func respond(op string, out *protocol.Values, err error) (lines []string) {
	if err != nil {
		return []string{"error no"}
	}
	for _, part := range out.Segments.Parts {
		if lines = append(lines, fmt.Sprint("remaining ", part.Remaining), fmt.Sprint("octets ", len(part.Hex)), fmt.Sprintf("hex %x", []byte(part.Hex))); part.First != nil {
			lines = append(lines, map[bool]string{false: "first 0", true: "first 1"}[*part.First])
		}
	}
	if lines != nil {
		return lines
	}
	var members map[string]json.RawMessage
	raw, _ := json.Marshal(out)
	_ = json.Unmarshal(raw, &members)
	for name, raw := range members {
		values := strings.Fields(strings.NewReplacer("[", " ", "]", " ", ",", " ", `"`, " ", "true", "1", "false", "0").Replace(string(raw)))
		for i := 0; isReal(name, op == protocol.AngleDequantize) && i < len(values); i++ {
			x, _ := strconv.ParseFloat(values[i], 64)
			values[i] = strconv.Itoa(int(math.Floor(x * 65536))) // as a design that drops bits
		}
		lines = append(lines, name+" "+strings.Join(values, " "))
	}
	return lines
}

func stimulus(t *testing.T, c *vectors.Case) []byte {
	text, err := flat.AppendRequest(nil, 7, c.Op, c.In)
	if err != nil {
		t.Fatalf("%s: %v", c.ID, err)
	}
	return text
}

// Also, no invalid request may become valid by losing its brackets.
func TestARightDesignPassesInFixedPoint(t *testing.T) {
	const drawnEvery = 41
	seen := map[string]bool{}
	for i, outline := range vectors.Outline().Cases {
		if outline.Drawn() && i%drawnEvery != 0 {
			continue
		}
		c := outline.Whole()
		op, in := request(t, stimulus(t, c))
		out, err := oracle.Reference(op, in)
		records, errs := read(t, c, slices.Concat([]string{"reply 7"}, respond(op, out, err), []string{"end"})...)
		if len(records) != 1 || errs != nil {
			t.Fatalf("%s: %d replies, and %v", c.ID, len(records), errs)
		}
		if j := runner.Judge(c, records[0].Reply); j.Status != runner.Passed {
			t.Errorf("%s: %s", c.ID, j.Detail)
		}
		seen[op] = true
	}
	if len(seen) != len(protocol.Ops()) {
		t.Errorf("only %v were asked", seen)
	}
}

// A design may give either neighbour of an angle that is over a quarter step from a code's value.
// Rounding must not take an angle to where it may do so and the vector does not allow it.
func TestRoundingAnAngleAllowsNoIndexThatItsVectorRefuses(t *testing.T) {
	checked := 0
	for _, c := range vectors.Outline().Cases {
		if c.Op != protocol.AngleQuantize || c.Refusal != "" {
			continue
		}
		_, in := request(t, stimulus(t, c))
		p, _ := standard.Lookup(in.PHY)
		codebook := p.Definition().Codebooks[reference.Feedback(in.Feedback)][*in.Codebook]
		for _, lean := range []float64{-0.25, 0.25} {
			indices := func(angles []float64, span float64, bits int, wraps bool) (list []int) {
				for _, angle := range angles {
					k := int(math.Floor(math.Ldexp(angle/span, bits) + lean))
					if wraps {
						k &= 1<<bits - 1
					}
					list = append(list, min(max(k, 0), 1<<bits-1))
				}
				return list
			}
			out, _ := json.Marshal(map[string][]int{
				"phi": indices(in.Phi.List, 2*math.Pi, codebook.PhiBits, true), "psi": indices(in.Psi.List, math.Pi/2, codebook.PsiBits, false),
			})
			if j := runner.Judge(c, runner.Reply{Kind: runner.Answered, Out: out}); j.Status != runner.Passed {
				t.Errorf("%s: %s", c.ID, j.Detail)
			}
			checked++
		}
	}
	if checked == 0 {
		t.Error("no case was checked")
	}
}

func TestStimulus(t *testing.T) {
	for in, want := range map[string]string{
		`{"phy":"vht", "db":[-0.25, 1e9],"first":true,"hex":"0eA1","tones":[]}`: "phy [1] vht\ndb [2] -16384 2147483647\nfirst [1] 1\nhex [2] 0e A1\ntones [0]\nend\n",
		`{"v":[[[0.5,-1]],[[1e-9,0]]]}`:                                         "v [4] 32768 -65536 0 0\nend\n",
		`{"h":[[[[40000,0]]]]}`:                                                 "h holds 40000: it does not fit 32 bits",
		`{"width":"80 MHz"}`:                                                    "not one word",
	} {
		text, err := flat.AppendRequest(nil, 7, protocol.Encode, []byte(in))
		if !bytes.HasSuffix(text, []byte("request 7 encode\n"+want)) && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s: got %q and %v, want %q", in, text, err, want)
		}
	}
}
