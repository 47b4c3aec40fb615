package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
)

const maxLine = 64 << 20

type object = map[string]any

// arguments are the members of `in` that have one type in every operation.
type arguments struct {
	Control
	Kind       string    `json:"kind"`
	DB         []float64 `json:"db"`
	Codes      []int     `json:"codes"`
	V          Matrix    `json:"v"`
	Hex        Octets    `json:"hex"`
	MaxOctets  int       `json:"max_octets"`
	Segments   []Segment `json:"segments"`
	Capability int       `json:"capability"`

	raw []byte
}

const (
	band     = " width ng"
	shape    = " nr nc"
	codebook = " feedback codebook"
	config   = band + shape + codebook
	sounding = " remaining first token"
)

// phys has the members that each PHY adds to a band and to a MIMO Control field.
var phys = map[string]struct{ band, control string }{
	"vht":  {"", sounding},
	"he":   {" ru_start ru_end", sounding},
	"edmg": {"", " initiator fbck_type compressed matrices"},
	"cmmg": {"", " remaining timestamp"},
	"eht":  {" partial_bw", sounding},
}

var user adapter

// operations has the members that each requires, and its call. An absent list is an empty one.
var operations = map[string]struct {
	required string
	call     func(a arguments) (any, error)
}{
	"tones":            {band, func(a arguments) (any, error) { return user.Tones(a.Config) }},
	"delta_tones":      {band, func(a arguments) (any, error) { return user.DeltaTones(a.Config) }},
	"angle_order":      {shape, func(a arguments) (any, error) { return named("angles")(user.AngleOrder(a.Config)) }},
	"snr_encode":       {"kind", func(a arguments) (any, error) { return named("codes")(user.SNREncode(a.PHY, a.Kind, a.DB)) }},
	"snr_decode":       {"kind", func(a arguments) (any, error) { return named("db")(user.SNRDecode(a.PHY, a.Kind, a.Codes)) }},
	"angle_quantize":   {codebook, func(a arguments) (any, error) { return withAngles(a, user.AngleQuantize) }},
	"angle_dequantize": {codebook, func(a arguments) (any, error) { return withAngles(a, user.AngleDequantize) }},
	"compress":         {shape + codebook, func(a arguments) (any, error) { return user.Compress(a.Config, a.V) }},
	"decompress":       {shape + codebook, func(a arguments) (any, error) { return named("v")(withAngles(a, user.Decompress)) }},
	"size":             {config, func(a arguments) (any, error) { return user.Size(a.Config) }},
	"encode":           {config, func(a arguments) (any, error) { return inHex(withAngles(a, user.Encode)) }},
	"decode":           {config + " hex", func(a arguments) (any, error) { return user.Decode(a.Config, a.Hex) }},
	"control_encode":   {config, func(a arguments) (any, error) { return inHex(user.ControlEncode(a.Control)) }},
	"control_decode":   {"hex", controlDecode},
	"segment":          {"hex max_octets", segment},
	"reassemble":       {"", func(a arguments) (any, error) { return inHex(user.Reassemble(a.PHY, a.Segments)) }},
	"groupings":        {"capability", func(a arguments) (any, error) { return named("ng")(user.Groupings(a.PHY, a.Capability)) }},
}

func named(name string) func(any, error) (any, error) {
	return func(value any, err error) (any, error) { return object{name: value}, err }
}

func inHex(octets []byte, err error) (any, error) { return object{"hex": Octets(octets)}, err }

// withAngles reads the request again, since the shape of phi and psi depends on the operation.
func withAngles[In, Out any](a arguments, call func(Config, In) (Out, error)) (out Out, err error) {
	var in In
	if err := json.Unmarshal(a.raw, &in); err != nil {
		return out, err
	}
	return call(a.Config, in)
}

// controlDecode answers with the members of the PHY's own field alone.
func controlDecode(a arguments) (any, error) {
	control, err := user.ControlDecode(a.PHY, a.Hex)
	if err != nil {
		return nil, err
	}
	var members object
	text, _ := json.Marshal(control) // numbers, strings and booleans always go there and back
	_ = json.Unmarshal(text, &members)
	own := strings.Fields(config + phys[a.PHY].band + phys[a.PHY].control + " disallowed_subchannels")
	maps.DeleteFunc(members, func(name string, _ any) bool { return !slices.Contains(own, name) })
	return members, nil
}

func segment(a arguments) (any, error) {
	segments, err := user.Segment(a.PHY, a.Hex, a.MaxOctets)
	list := make([]object, len(segments))
	for i, s := range segments {
		list[i] = object{"remaining": s.Remaining, "hex": s.Octets}
		if a.PHY != "cmmg" {
			list[i]["first"] = s.First
		}
	}
	return object{"segments": list}, err
}

func required(op string, c Config) []string {
	names := operations[op].required
	if strings.Contains(names, band) {
		names += phys[c.PHY].band
	}
	if op == "control_encode" {
		names += phys[c.PHY].control
	}
	if (op == "size" || op == "decode") && c.PHY == "edmg" && c.Ng == 0 {
		names += " matrices"
	}
	return strings.Fields(names)
}

func answer(op string, in []byte) (any, error) {
	if op == "hello" {
		return object{"protocol": 1, "name": hello.Name, "version": hello.Version, "claims": hello.Claims}, nil
	}
	operation, known := operations[op]
	if !known && op != "" {
		return nil, Unsupported("unknown operation")
	}
	a := arguments{raw: in}
	var members map[string]json.RawMessage
	if err := errors.Join(json.Unmarshal(in, &a), json.Unmarshal(in, &members)); err != nil {
		return nil, err
	}
	if op == "" || a.PHY == "" {
		return nil, errors.New("op or phy is missing")
	}
	if _, known := phys[a.PHY]; !known {
		return nil, Unsupported("unknown phy")
	}
	for _, name := range required(op, a.Config) {
		if members[name] == nil || string(members[name]) == "null" {
			return nil, errors.New(name + " is missing")
		}
	}
	return operation.call(a)
}

func respond(line []byte) object {
	var request struct {
		ID, In json.RawMessage
		Op     string
	}
	var out any
	err := json.Unmarshal(line, &request)
	if err == nil {
		out, err = answer(request.Op, request.In)
	}
	switch {
	case err == nil:
		return object{"id": request.ID, "out": out}
	case errors.As(err, new(Unsupported)), errors.Is(err, errors.ErrUnsupported):
		return object{"id": request.ID, "unsupported": err.Error()}
	}
	return object{"id": request.ID, "error": err.Error()}
}

func serve() error {
	requests, replies := bufio.NewScanner(os.Stdin), json.NewEncoder(os.Stdout)
	requests.Buffer(nil, maxLine)
	os.Stdout = os.Stderr // so that fmt.Println goes to the log
	for requests.Scan() {
		if line := bytes.Trim(requests.Bytes(), "\ufeff \t\r"); len(line) > 0 {
			if err := replies.Encode(respond(line)); err != nil {
				return err
			}
		}
	}
	return requests.Err()
}

func main() {
	if err := serve(); err != nil {
		fmt.Fprintln(os.Stderr, "adapter:", err)
		os.Exit(1)
	}
}
