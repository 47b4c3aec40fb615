package runner

import (
	"fmt"
	"maps"
	"slices"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

const (
	// maxWarnings keeps a greeting full of nonsense from filling a report.
	maxWarnings = 20
	// nameBytes is how much of an unknown name a warning repeats.
	nameBytes = 40
)

// Warnings lists the members and values of the claims that mean nothing to the suite, and so have
// no effect, each with what was probably meant.
func (h Hello) Warnings() []string {
	list := slices.Clone(h.unread)
	for _, phy := range sortedKeys(h.Claims) {
		p, err := standard.Lookup(phy)
		if err != nil {
			list = append(list, unknownPHY(phy))
			continue
		}
		for _, doubt := range h.Claims[phy].doubts(p) {
			list = append(list, phy+": "+doubt)
		}
	}
	if more := len(list) - maxWarnings; more > 0 {
		list = append(list[:maxWarnings], fmt.Sprintf("and %d more", more))
	}
	return list
}

// doubts lets pass an operation that only another PHY has, so that one list can serve them all.
func (c Claim) doubts(p *reference.PHY) []string {
	def := p.Definition()
	var codebooks []int
	for i := range def.Codebooks[reference.SU] {
		codebooks = append(codebooks, i)
	}
	var members []string
	for _, op := range protocol.Ops() {
		members = append(members, protocol.AnswerMembers(op)...)
	}
	list := slices.Concat(
		unknownValues("ops", "operation", c.Ops, protocol.Ops()),
		unknownValues("widths", "width", c.Widths, standard.Widths(p)),
		unknownValues("ng", "Ng", c.Ng, def.Groupings),
		unknownValues("feedback", "feedback", c.Feedback, def.Feedbacks),
		unknownValues("codebooks", "codebook", c.Codebooks, codebooks),
		c.shapeDoubts(p))
	if len(c.Omits) > 0 {
		list = append(list, unknownValues("omits", "member to omit", c.Omits, slices.Compact(slices.Sorted(slices.Values(members))))...)
	}
	return list
}

func (c Claim) shapeDoubts(p *reference.PHY) (list []string) {
	if c.MaxNr < 0 || c.MaxNr == 1 || c.MaxNc < 0 {
		list = append(list, "max_nr or max_nc leaves no matrix; they count rows and columns, and the smallest is 2×1")
	}
	if c.Shapes != nil && len(c.Shapes) == 0 {
		list = append(list, emptyList("shapes"))
	}
	for _, shape := range c.Shapes {
		switch nr, nc := shape[0], shape[1]; {
		case nr < nc && p.CheckShape(nc, nr) == nil:
			list = append(list, fmt.Sprintf("unknown shape [%d, %d]; did you mean [%[2]d, %[1]d]? Nr comes first", nr, nc))
		case p.CheckShape(nr, nc) != nil:
			list = append(list, fmt.Sprintf("unknown shape [%d, %d]; Nr goes up to %d, and Nc from 1 to Nr", nr, nc, p.Definition().MaxNr))
		case c.MaxNr > 0 && nr > c.MaxNr, c.MaxNc > 0 && nc > c.MaxNc:
			list = append(list, fmt.Sprintf("shape [%d, %d] is above max_nr or max_nc; drop the one or the other", nr, nc))
		}
	}
	return list
}

func unknownValues[T, K any](name, noun string, claimed []T, known []K) (list []string) {
	if claimed != nil && len(claimed) == 0 {
		return []string{emptyList(name)}
	}
	names := make([]string, len(known))
	for i, value := range known {
		names[i] = fmt.Sprint(value)
	}
	for _, value := range claimed {
		if text := fmt.Sprint(value); !slices.Contains(names, text) {
			list = append(list, unknown(noun, text, names))
		}
	}
	return list
}

func emptyList(name string) string {
	return name + " is an empty list, which claims none; leave it out to claim all"
}

func unknown(noun, name string, known []string) string {
	remedy := "use " + term.Join(known)
	if meant := term.Nearest(name, known); meant != "" {
		remedy = fmt.Sprintf("did you mean %q?", meant)
	}
	return fmt.Sprintf("unknown %s %q; %s", noun, term.Shorten(name, nameBytes), remedy)
}

func unknownPHY(name string) string {
	if p, err := standard.ParsePHY(name); err == nil {
		return fmt.Sprintf("unknown PHY %q; did you mean %q?", term.Shorten(name, nameBytes), p.Name())
	}
	if slices.Contains(claimMemberNames(), name) {
		return fmt.Sprintf(`%q stands outside any PHY; put it inside one, as in {"vht":{%[1]q:…}}`, name)
	}
	return unknown("PHY", name, standard.Names())
}

func sortedKeys[T any](m map[string]T) []string { return slices.Sorted(maps.Keys(m)) }
