// Package runner puts questions to an implementation and judges its answers.
//
// An implementation in Go is an [Adapter]. [Serve] turns one into a program for
// `bfconform run --impl`, and the suites package runs one inside `go test`. [Process] is the other
// end of the protocol, and [Judge] compares a [Reply] with a vector.
package runner

import (
	"encoding/json"
	"errors"
)

// An Adapter answers the protocol's requests for an implementation.
type Adapter interface {
	// Hello names the implementation and says what it claims.
	Hello() Hello
	// Answer takes a request's `op` and `in`, and returns a value that marshals to its `out`.
	// An error refuses the input as invalid, unless it wraps ErrUnsupported.
	Answer(op string, in json.RawMessage) (out any, err error)
}

// ErrUnsupported says that the implementation does not do what was asked. The case is skipped.
var ErrUnsupported = errors.ErrUnsupported

// Hello is an adapter's greeting.
type Hello struct {
	Name    string           `json:"name"`
	Version string           `json:"version"`
	Claims  map[string]Claim `json:"claims"` // by PHY

	unread  []string         // a warning for each member of the claims that ParseHello passed over
	profile map[string]Claim // see Within
}

// A Claim is how much of a PHY is implemented. A nil list or a zero limit claims everything, but
// for the whole-device operations, which are asked only if Ops names them.
type Claim struct {
	Ops       []string `json:"ops,omitzero"`
	Widths    []string `json:"widths,omitzero"`
	Ng        []int    `json:"ng,omitzero"`
	Feedback  []string `json:"feedback,omitzero"`
	Codebooks []int    `json:"codebooks,omitzero"`
	MaxNr     int      `json:"max_nr,omitzero"`
	MaxNc     int      `json:"max_nc,omitzero"`
	// Shapes are the pairs of Nr and Nc that are implemented.
	Shapes [][2]int `json:"shapes,omitzero"`
	// FullBand leaves out partial ranges of RUs and partial bandwidths.
	FullBand bool `json:"full_band,omitzero"`
	// Omits are members of answers that the implementation does not give. They are not judged.
	Omits []string `json:"omits,omitzero"`
	// Refusals, if it points to false, excuses the negative cases: there are no input checks.
	Refusals *bool `json:"refusals,omitzero"`
}
