package flat

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/bfconform/bfconform/internal/standard/protocol"
)

// valuesPerLine keeps lines short enough for any editor. $fscanf does not mind where they end.
const valuesPerLine = 32

// Header is the first line of the stimulus.
var Header = fmt.Sprintf("bfconform stimulus %d fraction_bits %d\n", Version, FractionBits)

// AppendRequest appends a request, with the members of its `in` in their order.
func AppendRequest(text []byte, id int, op string, in []byte) ([]byte, error) {
	text = fmt.Appendf(text, "request %d %s\n", id, op)
	object := json.NewDecoder(bytes.NewReader(in))
	_, err := object.Token()
	for err == nil && object.More() {
		var (
			key json.Token
			raw json.RawMessage
		)
		if key, err = object.Token(); err == nil {
			err = object.Decode(&raw)
		}
		if err == nil {
			text, err = appendMember(text, op, fmt.Sprint(key), raw)
		}
	}
	return append(text, "end\n"...), err
}

func appendMember(text []byte, op, name string, raw []byte) ([]byte, error) {
	if name == "segments" {
		return appendSegments(text, raw)
	}
	var values [][]byte
	switch kind := inRequest(op, name).kind; kind {
	case octet:
		values = octetsOf(bytes.Trim(raw, `"`))
	case word:
		if values = [][]byte{bytes.Trim(raw, `"`)}; len(values[0]) == 0 || bytes.ContainsAny(values[0], ` \`) {
			return nil, fmt.Errorf("%s is %s, which is not one word", name, raw)
		}
	default:
		// The brackets of a list say nothing that the configuration does not.
		values = bytes.FieldsFunc(raw, func(r rune) bool { return r == '[' || r == ']' || r == ',' || r <= ' ' })
		for i, value := range values {
			n, err := toWord(name, kind, string(value))
			if err != nil {
				return nil, fmt.Errorf("%s holds %s: %w", name, value, err)
			}
			values[i] = strconv.AppendInt(nil, n, 10)
		}
	}
	return appendValues(text, name, values), nil
}

func octetsOf(digits []byte) (octets [][]byte) {
	for ; len(digits) >= 2; digits = digits[2:] {
		octets = append(octets, digits[:2])
	}
	return octets
}

// toWord rounds a real number to the nearest step. That never takes a dB value past a code, since
// every code is a step.
func toWord(name string, k kind, value string) (int64, error) {
	if k == flag {
		return map[string]int64{"true": 1}[value], nil
	}
	x, err := strconv.ParseFloat(value, 64)
	if k == fixed {
		x = math.Round(x * one)
	}
	switch {
	case err != nil:
		return 0, errors.New("it is not a number")
	case k == fixed && name == "psi":
		x = min(x, math.Floor(math.Pi/2*one)) // the nearest step to π/2 is no valid ψ
	case math.Abs(x) <= math.MaxInt32:
	case k == fixed && (name == "phi" || name == "h"):
		return 0, errors.New("it does not fit 32 bits")
	default:
		x = math.Copysign(math.MaxInt32, x) // as saturated in dB, and as invalid otherwise
	}
	return int64(x), nil
}

// appendSegments writes a list for each member of the segments, and their octets back to back.
func appendSegments(text, raw []byte) ([]byte, error) {
	var parts []protocol.Part
	if err := json.Unmarshal(raw, &parts); err != nil {
		return nil, err
	}
	var remaining, first, lengths, octets [][]byte
	for _, part := range parts {
		remaining, lengths = append(remaining, fmt.Append(nil, part.Remaining)), append(lengths, fmt.Append(nil, len(part.Hex)))
		if part.First != nil {
			first = append(first, map[bool][]byte{false: {'0'}, true: {'1'}}[*part.First])
		}
		octets = append(octets, octetsOf(hex.AppendEncode(nil, part.Hex))...)
	}
	if text = appendValues(text, "remaining", remaining); first != nil {
		text = appendValues(text, "first", first)
	}
	return appendValues(appendValues(text, "octets", lengths), "hex", octets), nil
}

func appendValues(text []byte, name string, values [][]byte) []byte {
	text = fmt.Appendf(text, "%s [%d]", name, len(values))
	for i, value := range values {
		if len(values) > valuesPerLine && i%valuesPerLine == 0 {
			text = append(text, '\n')
		}
		text = append(append(text, ' '), value...)
	}
	return append(text, '\n')
}
