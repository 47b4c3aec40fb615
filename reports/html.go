package reports

import (
	_ "embed"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text/page"
	"github.com/bfconform/bfconform/internal/text/term"
)

var (
	//go:embed html/report.html
	htmlBody string
	//go:embed html/report.css
	htmlCSS string
	//go:embed html/report.js
	htmlScript string
)

// WriteHTML writes the result as one page that needs no other file. Only its list of cases needs a
// script, which builds the rows that the reader asks for.
func WriteHTML(w io.Writer, r *Result) error {
	funcs := template.FuncMap{
		"text":  func(text string) string { return term.Safe(brief(text)) },
		"upper": strings.ToUpper, "link": filterLink, "class": statusClass,
	}
	view := newHTMLView(r)
	return page.Page{Body: htmlBody, CSS: htmlCSS, Script: htmlScript, Funcs: funcs}.Write(w, view.Name+": "+view.Heading, view)
}

// An htmlView is the result arranged as the page shows it.
type htmlView struct {
	*Result
	Name, Heading, Gist, Class string
	Coverage                   []string
	Declaration                []term.Fact
	Unclaimed                  int // cases
	UnclaimedPHYs              []string

	// The wholly provisional PHYs stand apart from those that a verdict can cover.
	Judged, Provisional []phyView

	WrongAnswers, MissingRefusals                                        int
	Causes, RefusalCauses, AdvisoryCauses                                []cause
	Failures, Refusals, KnownFailures, Advisories, ProvisionalAdvisories []findingView
	RefusalsAdvice                                                       string

	Gaps  []gap
	Index caseIndex
}

func newHTMLView(r *Result) *htmlView {
	v := &htmlView{
		Result: r, Name: term.Shorten(r.implementation(), 160), Heading: r.heading(), Gist: r.gist(),
		Class:    map[Verdict]string{Conformant: "good", Partial: "warn", Nonconformant: "bad"}[r.Verdict],
		Coverage: r.coverage(), Declaration: r.declaration(), AdvisoryCauses: r.advisoryCauses(), RefusalsAdvice: refusalsAdvice,
		Failures: r.findingViews(wrongAnswer), Refusals: r.findingViews(missingRefusal), KnownFailures: r.findingViews(knownFailure),
		Gaps: r.gaps(), Index: newCaseIndex(r.Cases),
	}
	v.WrongAnswers, v.MissingRefusals = r.failures("")
	v.Causes, v.RefusalCauses = r.causes()
	for _, p := range r.PHYs {
		view := r.phyView(p)
		v.Unclaimed += view.Total.Counts[unclaimed]
		switch {
		case p.Provisional:
			v.Provisional = append(v.Provisional, view)
		case p.Claimed:
			v.Judged = append(v.Judged, view)
		default:
			v.Judged, v.UnclaimedPHYs = append(v.Judged, view), append(v.UnclaimedPHYs, strings.ToUpper(p.PHY))
		}
	}
	for _, f := range r.findingViews(advisory) {
		if slices.ContainsFunc(v.Provisional, func(p phyView) bool { return p.PHY == f.Requirement.PHY }) {
			v.ProvisionalAdvisories = append(v.ProvisionalAdvisories, f)
		} else {
			v.Advisories = append(v.Advisories, f)
		}
	}
	return v
}

// HasComments reports whether a PHY that the verdict can cover has ballot comments.
func (v *htmlView) HasComments() bool {
	return slices.ContainsFunc(v.Judged, func(p phyView) bool { return len(p.Comments) > 0 })
}
