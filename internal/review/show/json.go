package show

import (
	"encoding/json"
	"io"

	"github.com/bfconform/bfconform/internal/review"
	"github.com/bfconform/bfconform/internal/review/effect"
	"github.com/bfconform/bfconform/internal/review/proposal"
	"github.com/bfconform/bfconform/internal/review/rules"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// These types are schema/review.schema.json.
type (
	jsonReport struct {
		Version   int             `json:"version"`
		Verdict   review.Verdict  `json:"verdict"`
		Proposals []jsonReview    `json:"proposals"`
		Unread    []review.Unread `json:"unread,omitempty"`
		Notes     []string        `json:"notes,omitempty"`
	}
	jsonReview struct {
		File         string                `json:"file,omitempty"`
		Place        string                `json:"place,omitempty"`
		Within       string                `json:"within,omitempty"`
		Guesses      []string              `json:"guesses,omitempty"`
		Change       review.Change         `json:"change,omitempty"`
		Title        string                `json:"title,omitempty"`
		Comment      string                `json:"comment,omitempty"`
		CIDs         []int                 `json:"cids,omitempty"`
		PHY          string                `json:"phy"`
		Kind         proposal.Kind         `json:"kind"`
		Subject      string                `json:"subject"`
		Verdict      review.Verdict        `json:"verdict"`
		Proposed     string                `json:"proposed"`
		Adopted      string                `json:"adopted,omitempty"`
		Requirements []string              `json:"requirements,omitempty"`
		Provisional  bool                  `json:"provisional"`
		Differences  []string              `json:"differences,omitempty"`
		Rules        []rules.Rule          `json:"rules"`
		Findings     []jsonFinding         `json:"findings"`
		Notes        []string              `json:"notes,omitempty"`
		Effect       *effect.Effect        `json:"effect,omitempty"`
		Quantization []effect.Quantization `json:"quantization,omitempty"`
		jsonTones
	}
	jsonFinding struct {
		Rule    rules.Rule `json:"rule"`
		Message string     `json:"message"`
		Likely  string     `json:"likely,omitempty"`
		jsonTones
	}
	jsonTones struct {
		Tones    []int    `json:"tones,omitempty"`
		Segments []string `json:"segments,omitempty"`
	}
)

func tonesOf(list []reference.Subcarrier) jsonTones {
	v := protocol.FromTones(list)
	return jsonTones{v.Tones, v.Segments.Labels}
}

// JSON writes the reviews for scripts.
func JSON(w io.Writer, all *review.Report) error {
	report := jsonReport{Version: 1, Verdict: review.Worst(all.Reviews), Unread: all.Unread()}
	for _, a := range all.Audits {
		if len(a.Reviews) == 0 {
			report.Notes = append(report.Notes, a.File+": "+summary(a))
		}
		for _, note := range a.Notes {
			report.Notes = append(report.Notes, a.File+": "+note)
		}
	}
	for _, r := range all.Reviews {
		j := jsonReview{
			File: r.Source, Title: r.Title, Comment: r.Comment, CIDs: r.CIDs, PHY: r.PHYName, Kind: r.Kind, Subject: r.Subject,
			Verdict: r.Verdict, Proposed: r.Proposed, Adopted: r.Adopted, Provisional: r.Basis.Provisional(), Differences: r.Differences,
			Rules: r.Checked, Findings: []jsonFinding{}, Notes: r.Notes, Effect: r.Effect, Quantization: r.Quantization,
			jsonTones: tonesOf(r.ProposedTones),
		}
		if l := r.Location; l != nil {
			j.Place, j.Within, j.Guesses, j.Change = l.Place, l.Within, l.Guesses, l.Change
		}
		for _, requirement := range r.Basis {
			j.Requirements = append(j.Requirements, requirement.ID)
		}
		for _, f := range r.Findings {
			j.Findings = append(j.Findings, jsonFinding{f.Rule, f.String(), f.Likely, tonesOf(f.Subcarriers)})
		}
		report.Proposals = append(report.Proposals, j)
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(report)
}
