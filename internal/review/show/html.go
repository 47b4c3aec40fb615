package show

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review"
	"github.com/bfconform/bfconform/internal/review/proposal"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/internal/text/page"
	"github.com/bfconform/bfconform/reference"
)

//go:embed review.html
var body string

const css = `
.facts { grid-template-columns: 6.5em minmax(0, 1fr); }
.facts dd { grid-column: 2; }
.rule { width: 8.4em; padding-left: 0; }
.side { min-width: 560px; table-layout: fixed; }
.side th:first-child { width: 11em; }
.side thead th { white-space: normal; overflow-wrap: anywhere; }
.audit { min-width: 700px; table-layout: fixed; }
.audit .first { width: 6.5em; }
.audit .narrow { width: 24%; }
.audit p { margin: 0 0 3px; }
.audit .joined td { border-bottom: 0; }
`

// HTML writes one page that needs no other file, with the tone maps drawn over the band.
func HTML(w io.Writer, report *review.Report) error {
	reviews, titles := report.Proposals(), []string{}
	if len(reviews) > 1 {
		titles = append(titles, fmt.Sprintf("%d proposals side by side", len(reviews)))
	} else if len(reviews) == 1 {
		titles = append(titles, heading(reviews[0]))
	}
	for _, a := range report.Audits {
		titles = append(titles, filepath.Base(a.File))
	}
	title := strings.Join(titles, ", ")
	return page.Page{
		Body: body,
		CSS:  css,
		Funcs: template.FuncMap{
			"about": about, "consequences": consequences, "comparison": comparison, "numbered": numbered,
			"reason": reason, "kept": kept, "toneMap": toneMap, "together": together,
			"auditRows": auditRows, "summary": summary, "guesses": guesses, "worst": review.Worst, "unread": unread,
			"tone": func(word any) string { return tone(fmt.Sprint(word)) },
		},
	}.Write(w, title, map[string]any{"Title": title, "Reviews": reviews, "Audits": report.Audits, "AllRead": allRead, "Version": text.Version})
}

func draw(r *review.Review, rows []page.ToneRow) template.HTML {
	plan, _ := standard.PlanOf(r.Channels(), r.Width) // an unknown width is drawn without landmarks
	return page.ToneMap(plan, r.Width, rows...)
}

func toneMap(r *review.Review) template.HTML {
	if len(r.ProposedTones) == 0 {
		return ""
	}
	rows := []page.ToneRow{{Label: "Adopted", Tones: r.AdoptedTones}, {Label: "Proposed", Tones: r.ProposedTones}}
	if r.Kind == proposal.RUBounds {
		rows = []page.ToneRow{
			{Label: "Adopted start and end tones", Tones: ends(r.AdoptedBounds)},
			{Label: "Proposed start and end tones", Tones: ends(r.Bounds)},
		}
	}
	return draw(r, slices.DeleteFunc(rows, func(row page.ToneRow) bool { return len(row.Tones) == 0 }))
}

func ends(rows [][2]reference.Subcarrier) (list []reference.Subcarrier) {
	for _, row := range rows {
		for _, s := range row {
			if !slices.Contains(list, s) {
				list = append(list, s)
			}
		}
	}
	return list
}

// together draws rival lists for one band over each other, and nothing for any other mix.
func together(reviews []*review.Review) template.HTML {
	first := reviews[0]
	rows := []page.ToneRow{{Label: "Adopted", Tones: first.AdoptedTones}}
	for i, r := range reviews {
		if r.AdoptedTones == nil || r.Kind == proposal.RUBounds || r.Width != first.Width || !slices.Equal(r.AdoptedTones, first.AdoptedTones) {
			return ""
		}
		rows = append(rows, page.ToneRow{Label: fmt.Sprintf("%d. %s", i+1, label(r)), Tones: r.ProposedTones})
	}
	return draw(first, rows)
}
