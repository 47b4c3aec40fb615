package main

import (
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"strings"
)

type object = map[string]any

// arguments are the members of `in` that have one type in every operation.
type arguments struct {
	Control
	Kind       string    `json:"kind"`
	DB         []float64 `json:"db"`
	Codes      []int     `json:"codes"`
	Hex        Octets    `json:"hex"`
	MaxOctets  int       `json:"max_octets"`
	Segments   []Segment `json:"segments"`
	Capability int       `json:"capability"`

	raw []byte
}

const (
	bandMembers     = " width ng"
	shapeMembers    = " nr nc"
	codebookMembers = " feedback codebook"
	configMembers   = bandMembers + shapeMembers + codebookMembers
	sounding        = " remaining first token"
)

// phys has the members that each PHY adds to a band and to a MIMO Control field.
var phys = map[string]struct{ band, control string }{
	"vht":  {"", sounding},
	"he":   {" ru_start ru_end", sounding},
	"edmg": {"", " initiator fbck_type compressed matrices"},
	"cmmg": {"", " remaining timestamp"},
	"eht":  {" partial_bw", sounding},
}

type operation struct {
	function any    // of adapter.go
	required string // members; an absent list is an empty one
	call     func(a arguments) (any, error)
}

func (o operation) isFilledIn() bool { return !reflect.ValueOf(o.function).IsNil() }

// operations is a function so that adapter.go may also set its vars in init.
func operations() map[string]operation {
	return map[string]operation{
		"tones":            {tones, bandMembers, func(a arguments) (any, error) { return tones(a.Config) }},
		"delta_tones":      {deltaTones, bandMembers, func(a arguments) (any, error) { return deltaTones(a.Config) }},
		"angle_order":      {angleOrder, shapeMembers, func(a arguments) (any, error) { return named("angles")(angleOrder(a.Config)) }},
		"snr_encode":       {snrEncode, "kind", func(a arguments) (any, error) { return named("codes")(snrEncode(a.PHY, a.Kind, a.DB)) }},
		"snr_decode":       {snrDecode, "kind", func(a arguments) (any, error) { return named("db")(snrDecode(a.PHY, a.Kind, a.Codes)) }},
		"angle_quantize":   {angleQuantize, codebookMembers, func(a arguments) (any, error) { return withLists(a, angleQuantize) }},
		"angle_dequantize": {angleDequantize, codebookMembers, func(a arguments) (any, error) { return withLists(a, angleDequantize) }},
		"compress":         {compress, shapeMembers + codebookMembers, func(a arguments) (any, error) { return withLists(a, callCompress) }},
		"decompress":       {decompress, shapeMembers + codebookMembers, func(a arguments) (any, error) { return named("v")(withLists(a, decompress)) }},
		"size":             {size, configMembers, func(a arguments) (any, error) { return size(a.Config) }},
		"encode":           {encode, configMembers, func(a arguments) (any, error) { return inHex(withLists(a, encode)) }},
		"decode":           {decode, configMembers + " hex", func(a arguments) (any, error) { return decode(a.Config, a.Hex) }},
		"control_encode":   {controlEncode, configMembers, func(a arguments) (any, error) { return inHex(controlEncode(a.Control)) }},
		"control_decode":   {controlDecode, "hex", ownControl},
		"segment":          {segment, "hex max_octets", ownSegments},
		"reassemble":       {reassemble, "", func(a arguments) (any, error) { return inHex(reassemble(a.PHY, a.Segments)) }},
		"groupings":        {groupings, "capability", func(a arguments) (any, error) { return named("ng")(groupings(a.PHY, a.Capability)) }},
		"sound":            {sound, configMembers, func(a arguments) (any, error) { return inHex(withLists(a, callSound)) }},
		"encode_v":         {encodeV, configMembers, func(a arguments) (any, error) { return inHex(withLists(a, callEncodeV)) }},
		"decode_v":         {decodeV, configMembers + " hex", func(a arguments) (any, error) { return named("v")(decodeV(a.Config, a.Hex)) }},
	}
}

func callCompress(c Config, in struct{ V Matrix }) (Indices, error) { return compress(c, in.V) }

// deviceInput is what sound and encode_v take.
type deviceInput struct {
	Report
	Subcarriers []int
	H, V        []Matrix
}

func callSound(c Config, in deviceInput) ([]byte, error) { return sound(c, in.Subcarriers, in.H) }

func callEncodeV(c Config, in deviceInput) ([]byte, error) {
	return encodeV(c, in.V, in.SNR, in.DeltaSNR)
}

func named(name string) func(any, error) (any, error) {
	return func(value any, err error) (any, error) { return object{name: value}, err }
}

func inHex(octets []byte, err error) (any, error) { return object{"hex": Octets(octets)}, err }

// withLists reads the request again, since the shape of phi, psi and v depends on the operation.
func withLists[In, Out any](a arguments, call func(Config, In) (Out, error)) (out Out, err error) {
	var in In
	if err := json.Unmarshal(a.raw, &in); err != nil {
		return out, err
	}
	return call(a.Config, in)
}

// ownControl answers with the members of the PHY's own field alone.
func ownControl(a arguments) (any, error) {
	control, err := controlDecode(a.PHY, a.Hex)
	if err != nil {
		return nil, err
	}
	var members object
	text, _ := json.Marshal(control) // numbers, strings and booleans always go there and back
	_ = json.Unmarshal(text, &members)
	own := strings.Fields(configMembers + phys[a.PHY].band + phys[a.PHY].control + " disallowed_subchannels")
	maps.DeleteFunc(members, func(name string, _ any) bool { return !slices.Contains(own, name) })
	return members, nil
}

func ownSegments(a arguments) (any, error) {
	segments, err := segment(a.PHY, a.Hex, a.MaxOctets)
	list := make([]object, len(segments))
	for i, s := range segments {
		list[i] = object{"remaining": s.Remaining, "hex": s.Octets}
		if a.PHY != "cmmg" {
			list[i]["first"] = s.First
		}
	}
	return object{"segments": list}, err
}

func required(op, names string, c Config) []string {
	if strings.Contains(names, bandMembers) {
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
