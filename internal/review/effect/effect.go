// Package effect works out what adopting a proposal would do: it builds the PHY as it would then
// be, and compares it with the adopted one on the golden vectors and on every size of report.
package effect

import (
	"fmt"

	"github.com/bfconform/bfconform/reference"
)

// Interop says whether devices of the adopted text and of the proposal understand each other.
type Interop string

// The outcomes, from the best to the worst.
const (
	Understood Interop = "understood"
	Misread    Interop = "misread"    // reports keep their length, so nobody notices
	Unreadable Interop = "unreadable" // reports change their length
)

// An Effect is what adopting a proposal would change.
type Effect struct {
	Interop     Interop  `json:"interop"`
	Explanation string   `json:"explanation"`
	Vectors     []string `json:"vectors"` // the ids of those whose answer would change
	Octets      Octets   `json:"octets"`
}

// None is the effect of a proposal that gives what was adopted.
func None() *Effect {
	return &Effect{Interop: Understood, Explanation: "nothing changes on the air", Vectors: []string{}}
}

// compare fills in all but the explanation. Only the bands and configurations given can change.
func compare(before, after *reference.PHY, bands []reference.Band, touches func(reference.Config) bool) *Effect {
	e := &Effect{Interop: Misread, Vectors: changedVectors(before, after)}
	e.Octets = compareSizes(before, bands, func(c reference.Config, _ int) (int, bool) {
		octets := sizeOf(after, c).Octets
		return octets, touches(c) && octets > 0
	})
	if e.Octets.Least != 0 || e.Octets.Most != 0 {
		e.Interop = Unreadable
	}
	return e
}

func (e *Effect) because(format string, args ...any) *Effect {
	e.Explanation = fmt.Sprintf(format, args...)
	return e
}
