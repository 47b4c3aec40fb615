// Package flat is the adapter protocol as plain words and integers, for a test bench in an HDL. It
// writes the stimulus and reads the responses; docs/benches.md states both.
package flat

import "github.com/bfconform/bfconform/internal/standard/protocol"

const (
	// Version is that of both files.
	Version = 1
	// FractionBits is the binary point of every real number, within a signed word of 32 bits. Its
	// step divides that of every SNR, and is 1/65 of what an angle or an entry of V may be off by.
	FractionBits = 16

	one = 1 << FractionBits
)

// A kind is how the values of a member are spelt.
type kind int

const (
	integer kind = iota
	flag         // 0 or 1
	fixed        // a real number times one
	octet        // two hex digits
	word
)

// A member is a member of the protocol.
type member struct {
	kind
	list bool
}

var members = map[string]member{
	"phy": {kind: word}, "width": {kind: word}, "feedback": {kind: word}, "kind": {kind: word},
	"ng": {}, "ru_start": {}, "ru_end": {}, "partial_bw": {}, "nr": {}, "nc": {}, "codebook": {},

	"remaining": {}, "token": {}, "disallowed_subchannels": {}, "timestamp": {}, "fbck_type": {}, "matrices": {},
	"first": {kind: flag}, "initiator": {kind: flag}, "compressed": {kind: flag},

	"protocol": {}, "capability": {}, "max_octets": {}, "report_bits": {}, "mu_exclusive_bits": {}, "octets": {},

	"tones": {integer, true}, "subcarriers": {integer, true}, "codes": {integer, true}, "phi": {integer, true}, "psi": {integer, true},
	"db": {fixed, true}, "snr": {fixed, true}, "delta_snr": {fixed, true}, "cqi": {fixed, true}, "v": {fixed, true}, "h": {fixed, true},
	"segments": {word, true}, "angles": {word, true}, "hex": {kind: octet},
}

func isAngle(name string) bool { return name == "phi" || name == "psi" }

func inRequest(op, name string) member {
	if op == protocol.AngleQuantize && isAngle(name) {
		return member{fixed, true}
	}
	return members[name]
}

func inReply(op, name string) (m member, known bool) {
	m, known = members[name]
	switch {
	case op == protocol.AngleDequantize && isAngle(name):
		m.kind = fixed
	case op == protocol.Groupings && name == "ng":
		m.list = true
	}
	return m, known
}
