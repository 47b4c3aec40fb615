package runner

import (
	"encoding/json"
	"math"

	"github.com/bfconform/bfconform/internal/text/term"
)

const (
	// excerptBytes is how much of an adapter's JSON a message repeats.
	excerptBytes = 120
	// textBytes is how much of an adapter's own words a message repeats.
	textBytes = 300
)

func excerpt(raw []byte) string {
	return term.Shorten(string(raw[:min(len(raw), excerptBytes+1)]), excerptBytes)
}

func absent(raw json.RawMessage) bool { return len(raw) == 0 || string(raw) == "null" }

// wholeNumber is an integer that may be written as 1.0.
type wholeNumber int

func (n *wholeNumber) UnmarshalJSON(raw []byte) error {
	if i, ok := integer(raw); ok || absent(raw) {
		*n = wholeNumber(i)
		return nil
	}
	return json.Unmarshal(raw, (*int)(n)) // for its error
}

func integer(raw json.RawMessage) (int, bool) {
	var f float64
	if absent(raw) || json.Unmarshal(raw, &f) != nil || f != math.Trunc(f) || math.Abs(f) > 1<<53 {
		return 0, false
	}
	return int(f), true
}

// integers keeps nil apart from empty, which in a claim mean everything and nothing.
func integers(list []wholeNumber) []int {
	if list == nil {
		return nil
	}
	converted := make([]int, len(list))
	for i, n := range list {
		converted[i] = int(n)
	}
	return converted
}
