package explain

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/vectors"
)

var standings = map[vectors.Standing]string{
	vectors.Normative:    "stated in the document",
	vectors.Corrected:    "misprinted, and the document's own count, note or rule forces the correction",
	vectors.Corroborated: "not in the document, but two independent implementations or real frames agree",
	vectors.Convention:   "not in the document, but 802.11 does so everywhere or the protocol asks it",
	vectors.Provisional:  "one outside source or an assumption, so a mismatch is only an advisory",
}

// Standing says what a standing means.
func Standing(s vectors.Standing) string { return standings[s] }

func standing(s vectors.Standing) term.Fact {
	return term.NewFact("Standing", string(s)+": "+Standing(s))
}

func requirementsWhere(c *vectors.Catalog, keep func(*vectors.Requirement) bool) []*vectors.Requirement {
	return slices.DeleteFunc(slices.Clone(c.Requirements), func(r *vectors.Requirement) bool { return !keep(r) })
}

func (e *Explainer) comment(name string) (found bool) {
	cid, err := strconv.Atoi(name)
	for _, c := range e.catalogs() {
		for _, comment := range c.Comments {
			if err != nil || comment.CID != cid {
				continue
			}
			found = true
			list := requirementsWhere(c, func(r *vectors.Requirement) bool { return slices.Contains(r.CIDs, cid) })
			e.section(fmt.Sprintf("CID %d, %s", cid, c.Title), append([]term.Fact{
				term.NewFact("Edition", c.Edition), term.NewFact("Asked", comment.Asked),
				term.NewFact("Resolution", comment.Resolution), term.NewFact("Outcome", comment.Outcome),
			}, e.tests(list, fmt.Sprintf("--cid %d", cid))...)...)
			for _, r := range list {
				e.section("Requirement "+r.ID, requirementFacts(r)...)
			}
		}
	}
	return found
}

func (e *Explainer) clause(name string) (found bool) {
	name = strings.TrimSuffix(name, ".")
	for _, c := range e.catalogs() {
		list := requirementsWhere(c, func(r *vectors.Requirement) bool { return selection.InClause(r, name) })
		if len(list) == 0 {
			continue
		}
		found = true
		var titles []string
		var cids []int
		for _, clause := range c.Clauses {
			probe := &vectors.Requirement{PHY: c.PHY, Clauses: []string{clause.ID}}
			if strings.EqualFold(clause.ID, name) {
				name = clause.ID
			}
			if selection.InClause(probe, name) {
				titles = append(titles, ClauseTitle(clause))
			}
		}
		for _, r := range list {
			cids = append(cids, r.CIDs...)
			if titles == nil {
				titles = aliases(r.Aliases)
			}
		}
		slices.Sort(cids)
		flag := name
		if strings.Contains(name, " ") {
			flag = "'" + name + "'"
		}
		e.section(fmt.Sprintf("Clause %s, %s", name, c.Title), append([]term.Fact{
			term.NewFact("Edition", c.Edition), term.NewFact("Title", titles...),
			term.NewFact("CIDs", term.Join(slices.Compact(cids))), briefly("Requires", list),
		}, e.tests(list, "--phy "+c.PHY+" --clause "+flag)...)...)
	}
	return found
}

// ClauseTitle gives a clause's number and title, and its numbers in other editions.
func ClauseTitle(c vectors.Clause) string {
	return strings.Join(append([]string{c.ID + ", " + c.Title}, aliases(c.Aliases)...), "; ")
}

func aliases(list []vectors.Alias) (words []string) {
	for _, a := range list {
		if words = append(words, a.ID+" in "+a.Edition); !a.Confirmed {
			words[len(words)-1] += " (unconfirmed)"
		}
	}
	return words
}

// briefly gives each rule once, with any doubt about it, after the requirements that share its words.
func briefly(label string, list []*vectors.Requirement) term.Fact {
	var rules []string
	names := map[string][]string{}
	for _, r := range list {
		rule := strings.TrimSpace(r.Rule + " " + r.Note)
		if names[rule] = append(names[rule], fmt.Sprintf("%s (%s)", r.ID, r.Standing)); len(names[rule]) == 1 {
			rules = append(rules, rule)
		}
	}
	for i, rule := range rules {
		rules[i] = term.Join(names[rule]) + ": " + rule
	}
	return term.NewFact(label, rules...)
}

func (e *Explainer) requirement(name string) bool {
	r := vectors.LookupRequirement(name)
	if r == nil && e.PHY != "" {
		r = vectors.LookupRequirement(e.PHY + "-" + name)
	}
	if r == nil {
		return false
	}
	c := vectors.LookupCatalog(r.PHY)
	var comments []string
	for _, comment := range c.Comments {
		if slices.Contains(r.CIDs, comment.CID) {
			comments = append(comments, fmt.Sprintf("%d, %s: %s", comment.CID, comment.Resolution, comment.Asked))
		}
	}
	e.section(fmt.Sprintf("Requirement %s, %s", r.ID, c.Title), slices.Concat(
		requirementFacts(r),
		[]term.Fact{term.NewFact("Edition", c.Edition), term.NewFact("CIDs", comments...)},
		e.tests([]*vectors.Requirement{r}, "--requirement "+r.ID))...)
	return true
}

func requirementFacts(r *vectors.Requirement) []term.Fact {
	c := vectors.LookupCatalog(r.PHY)
	var clauses []string
	for _, clause := range c.Clauses {
		if slices.Contains(r.Clauses, clause.ID) {
			clauses = append(clauses, ClauseTitle(clause))
		}
	}
	return []term.Fact{
		term.NewFact("Rule", r.Rule), standing(r.Standing), term.NewFact("Note", r.Note),
		term.NewFact("Clause", append(clauses, aliases(r.Aliases)...)...), errata(r),
	}
}

func errata(list ...*vectors.Requirement) term.Fact {
	var lines []string
	for _, r := range list {
		for _, erratum := range vectors.LookupCatalog(r.PHY).Errata {
			if erratum.Requirement == r.ID {
				lines = append(lines, fmt.Sprintf("%s. Printed: %s. Right: %s.", erratum.Where, strings.TrimSuffix(erratum.Printed, "."), erratum.Right))
			}
		}
	}
	return term.NewFact("Erratum", lines...)
}

// tests says which vectors test some requirements, and how to run just those.
func (e *Explainer) tests(list []*vectors.Requirement, filter string) []term.Fact {
	return []term.Fact{e.vectorsOf(list), term.NewFact("Run them", "bfconform run --impl=./adapter "+filter)}
}

func (e *Explainer) vectorsOf(list []*vectors.Requirement) term.Fact {
	wanted := map[string]bool{}
	var phys, ids []string
	for _, r := range list {
		if wanted[r.ID] = true; !slices.Contains(phys, r.PHY) {
			phys = append(phys, r.PHY)
		}
	}
	for _, c := range selection.CasesOf(phys...) {
		if slices.ContainsFunc(c.Requirements, func(id string) bool { return wanted[id] }) {
			ids = append(ids, c.ID)
		}
	}
	return e.counted(ids)
}

func (e *Explainer) counted(ids []string) term.Fact {
	if e.All {
		return term.NewFact("Vectors", append([]string{fmt.Sprint(len(ids), " in all")}, ids...)...)
	}
	summary := fmt.Sprintf("%d: %s", len(ids), selection.Summary(ids))
	if len(ids) > selection.Named {
		summary += ", such as " + ids[0] + " (--all names each)"
	}
	return term.NewFact("Vectors", summary)
}

func (e *Explainer) phy(name string) bool {
	p, err := standard.ParsePHY(name)
	if err != nil {
		return false
	}
	c := vectors.LookupCatalog(p.Name())
	var clauses, provisional []string
	var cids []int
	for _, clause := range c.Clauses {
		clauses = append(clauses, ClauseTitle(clause))
	}
	for _, comment := range c.Comments {
		cids = append(cids, comment.CID)
	}
	for _, r := range requirementsWhere(c, func(r *vectors.Requirement) bool { return r.Standing == vectors.Provisional }) {
		provisional = append(provisional, r.ID)
	}
	if c.Provisional() {
		provisional = []string{"all of it"}
	}
	e.section(c.Title, append([]term.Fact{
		term.NewFact("Edition", c.Edition), term.NewFact("Clauses", clauses...),
		term.NewFact("Tables", term.Join(tableNames(c.PHY))), term.NewFact("CIDs", term.Join(cids)),
		term.NewFact("Provisional", term.Join(provisional)), term.NewFact("Not tested", c.Untestable...),
	}, e.tests(c.Requirements, "--phy "+c.PHY)...)...)
	return true
}
