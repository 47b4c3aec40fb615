// Package protocol is the adapter protocol's operations and members as Go types, and their
// conversions to and from the types of the reference.
package protocol

import (
	"slices"

	"github.com/bfconform/bfconform/reference"
)

// Version is the protocol's version.
const Version = 1

// The operations.
const (
	Hello           = "hello"
	Tones           = "tones"
	DeltaTones      = "delta_tones"
	AngleOrder      = "angle_order"
	SNREncode       = "snr_encode"
	SNRDecode       = "snr_decode"
	AngleQuantize   = "angle_quantize"
	AngleDequantize = "angle_dequantize"
	Compress        = "compress"
	Decompress      = "decompress"
	Size            = "size"
	Encode          = "encode"
	Decode          = "decode"
	ControlEncode   = "control_encode"
	ControlDecode   = "control_decode"
	Segment         = "segment"
	Reassemble      = "reassemble"
	Groupings       = "groupings"

	Sound   = "sound"
	EncodeV = "encode_v"
	DecodeV = "decode_v"
)

// Ops lists every operation but hello.
func Ops() []string { return append(StepOps(), Sound, EncodeV, DecodeV) }

// IsWholeDevice reports whether an operation meets a device at its edges. Such an operation is
// asked only of an adapter that names it, and has no negative cases.
func IsWholeDevice(op string) bool { return op == Sound || op == EncodeV || op == DecodeV }

// StepOps lists the small steps, which a claim without ops stands for.
func StepOps() []string {
	return []string{
		Tones, DeltaTones, AngleOrder, SNREncode, SNRDecode, AngleQuantize, AngleDequantize, Compress, Decompress,
		Size, Encode, Decode, ControlEncode, ControlDecode, Segment, Reassemble, Groupings,
	}
}

// OpsOf lists the operations that a PHY has.
func OpsOf(p *reference.PHY) []string {
	def := p.Definition()
	lacks := map[string]bool{
		DeltaTones: def.DeltaTones == nil,
		Segment:    !p.Has(reference.Remaining),
		Reassemble: !p.Has(reference.Remaining),
		Groupings:  def.Capability == nil,
	}
	return slices.DeleteFunc(Ops(), func(op string) bool { return lacks[op] })
}
