package reports

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/runner"
)

// A tally counts cases, with the failed negative ones apart.
type tally struct {
	Summary
	missingRefusals int
}

func (r *Result) tally(holds func(*Case) bool) (n tally) {
	for i := range r.Cases {
		if c := &r.Cases[i]; holds(c) && missingRefusal(c) {
			n.missingRefusals++
		} else if holds(c) {
			n.Add(c.Status)
		}
	}
	return n
}

// table has a row for each PHY, and under it one for each clause that has a wrong answer.
func (t terminal) table() {
	t.printf("%-30s %7s %7s %12s %8s %9s %6s\n", "PHY", runner.Passed, "wrong", "not refused", runner.Skipped, runner.Advisory, Known)
	clauseRows := false
	for _, p := range t.PHYs {
		name := p.Title
		if p.Provisional {
			name += ", provisional"
		}
		if !p.Claimed {
			t.printf("%-30s %s\n", name, t.style.Doubtful("not claimed"))
			continue
		}
		total := t.tally(func(c *Case) bool { return c.PHY == p.PHY })
		t.row(t.style.Strong(fmt.Sprintf("%-30s", name)), total)
		for _, clause := range catalogOf(p.PHY).Clauses {
			if n := t.tally(func(c *Case) bool { return c.PHY == p.PHY && slices.Contains(c.Clauses, clause.ID) }); n.Failed > 0 {
				t.row(fmt.Sprintf("  %-28s", clause.ID), n)
				clauseRows = true
			}
		}
	}
	if clauseRows {
		t.printf("Clauses with wrong answers are listed. A case counts under each of its clauses, so they do not add up.\n")
	}
	t.printf("\n")
}

func (t terminal) row(name string, n tally) {
	cell := func(count, width int, paint func(string) string) string {
		if count == 0 {
			return fmt.Sprintf("%*s", width, "-")
		}
		return paint(fmt.Sprintf("%*d", width, count))
	}
	t.printf("%s %s %s %s %s %s %s\n", name, cell(n.Passed, 7, t.style.Good), cell(n.Failed, 7, t.style.Bad), cell(n.missingRefusals, 12, t.style.Bad),
		cell(n.Skipped, 8, t.style.Doubtful), cell(n.Advisory, 9, t.style.Doubtful), cell(n.Known, 6, t.style.Doubtful))
}
