// Package effect works out what adopting a proposal would do: it builds the PHY as it would then
// be, and compares it with the adopted one on the golden vectors and on every size of report.
package effect

import (
	"fmt"
	"reflect"
	"sync"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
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

// A request is a vector with the adopted PHY's answer, which is nil for a refusal.
type request struct {
	*vectors.Case
	in, out *protocol.Values
}

var requestsByPHY sync.Map

// requests are kept, since proposals that are reviewed together are mostly about one PHY.
func requests(p *reference.PHY) []request {
	if list, ok := requestsByPHY.Load(p); ok {
		return list.([]request)
	}
	var list []request
	for _, c := range vectors.Builtin().Cases {
		if c.PHY() != p.Name() {
			continue
		}
		if in, err := protocol.Parse(c.In); err == nil {
			out, _ := oracle.Answer(p, c.Op, in)
			list = append(list, request{c, in, out})
		}
	}
	requestsByPHY.Store(p, list)
	return list
}

func vectorsWhere(p *reference.PHY, changes func(request) bool) []string {
	ids := []string{}
	for _, r := range requests(p) {
		if changes(r) {
			ids = append(ids, r.ID)
		}
	}
	return ids
}

// compare fills in all but the explanation. Only the bands and configurations given can change.
func compare(before, after *reference.PHY, bands []reference.Band, touches func(reference.Config) bool) *Effect {
	e := &Effect{Interop: Misread, Octets: compareSizes(before, after, bands, touches)}
	if e.Octets.Least != 0 || e.Octets.Most != 0 {
		e.Interop = Unreadable
	}
	e.Vectors = vectorsWhere(before, func(r request) bool {
		out, _ := oracle.Answer(after, r.Op, r.in)
		return !reflect.DeepEqual(out, r.out)
	})
	return e
}

func (e *Effect) because(format string, args ...any) *Effect {
	e.Explanation = fmt.Sprintf(format, args...)
	return e
}
