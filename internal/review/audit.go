package review

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/bfconform/bfconform/internal/review/document"
	"github.com/bfconform/bfconform/internal/review/proposal"
	"github.com/bfconform/bfconform/internal/review/survey"
)

// A Location is where in a document a proposal was found, and what the finding of it adds.
type Location struct {
	Place, Within string
	Guesses       []string
	Change        Change // empty unless tracked changes touch it
	Was           string // what was wrong before a change that mends it
}

// A Change is what the tracked changes do to a row.
type Change string

// The changes.
const (
	Mends   Change = "mends the row"
	Breaks  Change = "breaks it"
	Adds    Change = "adds the row"
	Keeps   Change = "changes the row, which holds before and after"
	Misses  Change = "changes the row, but does not mend it"
	Rewords Change = "changes the row, which could not be read before"
)

// Unread is what looked like a list or a table, but was not judged.
type Unread struct {
	File    string `json:"file"`
	Place   string `json:"place"`
	Within  string `json:"within,omitempty"`
	Excerpt string `json:"excerpt,omitempty"`
	Problem string `json:"problem"`
}

// An Audit is the review of a whole document. Its reviews have a Location, and no Effect.
type Audit struct {
	File    string
	Reviews []*Review // in the document's order
	Unread  []Unread
	Notes   []string
}

// maxRows is far more than the whole standard has, and bounds the time that an audit takes.
const maxRows = 5000

// AuditOf finds and judges what a document holds. phy is taken where it names none, and may be empty.
func AuditOf(file string, d *document.Document, phy string) (*Audit, error) {
	a, err := auditOf(file, d.Blocks, phy)
	if err != nil {
		return nil, err
	}
	if d.Objects > 0 {
		a.Notes = append(a.Notes, fmt.Sprintf("Pictures and embedded objects are not read, and it has %d.", d.Objects))
	}
	if d.Before == nil {
		return a, nil
	}
	before, err := auditOf(file, d.Before, phy)
	if err != nil {
		return nil, err
	}
	a.Notes = append(a.Notes, "Its tracked changes are taken as accepted.")
	for _, r := range a.compareWith(before) {
		a.Notes = append(a.Notes, fmt.Sprintf("They delete %s (%s), whose verdict was %s.", r.Location.Place, r.Subject, r.Verdict))
	}
	return a, nil
}

func auditOf(file string, blocks []document.Block, phy string) (*Audit, error) {
	items, ok := survey.Find(blocks, survey.Given{PHY: phy}, maxRows)
	if !ok {
		return nil, fmt.Errorf("it holds over %d lists; save the part to be reviewed as a file of its own", maxRows)
	}
	a := &Audit{File: file}
	for _, item := range items {
		unread := Unread{file, item.Place, item.Within, item.Excerpt, item.Problem}
		if item.Problem == "" {
			r, problem := judgeItem(file, item)
			if unread.Problem = problem; r != nil {
				a.Reviews = append(a.Reviews, r)
				continue
			}
		}
		a.Unread = append(a.Unread, unread)
	}
	return a, nil
}

// judgeItem returns a review, or the reason why there is none.
func judgeItem(file string, item survey.Item) (r *Review, problem string) {
	p, err := proposal.FromMembers(item.Members)
	if err != nil {
		return nil, err.Error()
	}
	p.Source = file
	r = judge(p)
	if item.Incomplete && r.Verdict.Holds() {
		return nil, r.Subject + " has no fault in the rows that could be read, but not all could"
	}
	if item.Doubt != "" && !r.Verdict.Holds() {
		return nil, item.Doubt
	}
	r.Location = &Location{Place: item.Place, Within: item.Within, Guesses: item.Guesses}
	return r, ""
}

// compareWith pairs each row with the one that it was, says what changed, and returns those that
// are gone. A row may be changed in its place, or be struck out and written anew elsewhere.
func (a *Audit) compareWith(before *Audit) (deleted []*Review) {
	deleted, added := slices.Clone(before.Reviews), slices.Clone(a.Reviews)
	for _, match := range []func(old, r *Review) bool{
		func(old, r *Review) bool { return old.Location.Place == r.Location.Place && sameContent(old, r) },
		func(old, r *Review) bool { return old.Location.Place == r.Location.Place && old.Subject == r.Subject },
		func(old, r *Review) bool {
			return old.Location.Place == r.Location.Place && old.Kind == r.Kind && r.Kind != proposal.RUBounds
		},
		sameContent,
		func(old, r *Review) bool { return old.Subject == r.Subject },
	} {
		added = slices.DeleteFunc(added, func(r *Review) bool {
			i := slices.IndexFunc(deleted, func(old *Review) bool { return match(old, r) })
			if i >= 0 {
				r.noteChange(deleted[i])
				deleted = slices.Delete(deleted, i, i+1)
			}
			return i >= 0
		})
	}
	for _, r := range added {
		r.Location.Change = Adds
		if slices.ContainsFunc(before.Unread, func(u Unread) bool { return u.Place == r.Location.Place }) {
			r.Location.Change = Rewords
		}
	}
	return deleted
}

func sameContent(a, b *Review) bool {
	return a.Subject == b.Subject && (a.Count == nil) == (b.Count == nil) && (a.Count == nil || *a.Count == *b.Count) &&
		slices.Equal(a.Tones, b.Tones) && slices.Equal(a.Bounds, b.Bounds) && slices.Equal(a.Angles, b.Angles) && reflect.DeepEqual(a.Note, b.Note)
}

func (r *Review) noteChange(old *Review) {
	switch was, is := old.Verdict.Holds(), r.Verdict.Holds(); {
	case sameContent(old, r):
	case was && is:
		r.Location.Change = Keeps
	case was:
		r.Location.Change = Breaks
	case is:
		r.Location.Change, r.Location.Was = Mends, old.Faults()[0]
	default:
		r.Location.Change = Misses
	}
}

// Faults says what is wrong with a proposal: its findings or, without any, how it differs.
func (r *Review) Faults() (faults []string) {
	for _, f := range r.Findings {
		faults = append(faults, f.String())
	}
	if len(faults) == 0 {
		return r.Differences
	}
	return faults
}
