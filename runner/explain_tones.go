package runner

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/term"
)

func explainTones(m mismatch) explanation {
	d := m.differences[0]
	if d.member == "segments" && len(d.path) == 1 && d.path[0] < len(m.want.Tones) {
		return said("the frequency segment of entry %d, subcarrier %d: %s", d.path[0]+1, m.want.Tones[d.path[0]], d.contrast())
	}
	var numbers []wholeNumber
	if d.member != "tones" || json.Unmarshal(m.got["tones"], &numbers) != nil {
		return explanation{}
	}
	want, got := m.want.Tones, integers(numbers)
	if shift := constantShift(want, got); shift != "" {
		return said("every subcarrier is %s: expected %d … %d, got %d … %d", shift, want[0], want[len(want)-1], got[0], got[len(got)-1])
	}
	var parts []string
	if extra := surplus(got, want); len(extra) > 0 {
		parts = append(parts, fmt.Sprintf("%s too many: %s", term.Count(len(extra), "subcarrier"), listTones(extra)))
	}
	if missing := surplus(want, got); len(missing) > 0 {
		parts = append(parts, fmt.Sprintf("%s missing: %s", term.Count(len(missing), "subcarrier"), listTones(missing)))
	}
	if len(parts) == 0 && len(d.path) == 1 {
		return said("the subcarriers are out of order at entry %d: %s", d.path[0]+1, d.contrast())
	}
	return explanation{text: strings.Join(parts, "; "), misprint: len(want) != len(got)}
}

// constantShift recognises a list that is moved as a whole, or whose halves are moved apart.
func constantShift(want, got []int) string {
	if len(want) != len(got) || len(want) < 2 {
		return ""
	}
	by, moved, spread := got[len(got)-1]-want[len(want)-1], true, true
	for i, k := range want {
		moved = moved && got[i] == k+by
		spread = spread && (k < 0 && got[i] == k-by || k > 0 && got[i] == k+by)
	}
	switch {
	case by == 0:
		return ""
	case moved:
		return fmt.Sprintf("moved by %+d", by)
	case spread && by > 0:
		return fmt.Sprintf("%d too far from DC", by)
	case spread:
		return fmt.Sprintf("%d too near to DC", -by)
	}
	return ""
}

// surplus returns what list has more often than other.
func surplus(list, other []int) (rest []int) {
	count := map[int]int{}
	for _, k := range other {
		count[k]++
	}
	for _, k := range list {
		if count[k]--; count[k] < 0 {
			rest = append(rest, k)
		}
	}
	return rest
}

func listTones(tones []int) string { return standard.BriefTones(standard.Subcarriers(tones)) }
