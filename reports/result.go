// Package reports holds the result of a run, and a file for each way of showing it.
//
// Every format is made from the one [Result], which is also the JSON report.
package reports

import (
	"time"

	"github.com/bfconform/bfconform/runner"
)

// Verdict is what a run concludes.
type Verdict string

// The verdicts.
const (
	// Conformant: every case of each PHY that is claimed and selected, or else every case inside
	// the profile, was answered, and none failed.
	Conformant Verdict = "conformant"
	// Partial: none failed, but not all was tested.
	Partial       Verdict = "partial"
	Nonconformant Verdict = "nonconformant"
)

// Known is the status of a failed case that the user listed as a known failure.
const Known runner.Status = "known"

// A Result is all that is known of one run. Text in it may be an adapter's, and is not escaped.
type Result struct {
	Version int     `json:"version"` // of the JSON format
	Verdict Verdict `json:"verdict"`
	// Incomplete is set when the run was cut short.
	Incomplete bool `json:"incomplete"`
	// Caveats say why the verdict is not conformant although no case failed, or what a
	// nonconformant one leaves untested.
	Caveats []string `json:"caveats"`
	// Errors are entries of the known-failures list that passed or matched nothing.
	Errors []string `json:"errors"`
	// Warnings are members and values of the claims that mean nothing to the suite.
	Warnings []string `json:"warnings,omitempty"`
	// Trouble is what went wrong with the run itself: it was cut short, no case was answered, or
	// an output could not be written.
	Trouble string `json:"trouble,omitempty"`
	// Strict is set if a partial verdict or an advisory fails the run.
	Strict  bool    `json:"strict,omitempty"`
	Summary Summary `json:"summary"`
	// WrongAnswers and MissingRefusals are the failed valid cases and the failed negative ones.
	// WriteJSON counts them.
	WrongAnswers    int `json:"wrong_answers"`
	MissingRefusals int `json:"missing_refusals"`

	// Profile, if not nil, is what the verdict is about.
	Profile *Profile `json:"profile,omitempty"`

	Implementation runner.Hello `json:"implementation"`
	// Command reruns the run's cases, from what the user typed. Add --case and an id for one.
	Command string    `json:"command"`
	Tool    string    `json:"tool_version"`
	Digest  string    `json:"vectors_digest"`
	Started time.Time `json:"started"`
	Seconds float64   `json:"seconds"`

	PHYs []Coverage `json:"phys"`
	// Diagnoses explain failed and known cases; AdvisoryDiagnoses explain advisories.
	Diagnoses         []Diagnosis `json:"diagnoses"`
	AdvisoryDiagnoses []Diagnosis `json:"advisory_diagnoses"`
	// Inferred are the causes that were worked out from the answers alone.
	Inferred []Inference `json:"inferred"`
	// AdvisoryInferred are such causes that explain only advisories.
	AdvisoryInferred []Inference `json:"advisory_inferred,omitempty"`
	// Unexplained says what the failures that no fault explains have in common.
	Unexplained []Cluster `json:"unexplained"`
	Cases       []Case    `json:"cases"`
}

// A Profile is a vendor's statement of what a product supports. Its words have a line for each PHY.
type Profile struct {
	Claims    map[string]runner.Claim `json:"claims"`
	Supports  []string                `json:"supports"`
	LeavesOut []string                `json:"leaves_out,omitempty"`
	// Untested is what the profile names and no case asks for.
	Untested []string `json:"untested,omitempty"`
}

// A Summary counts cases by status.
type Summary struct {
	Passed   int `json:"passed"`
	Failed   int `json:"failed"`
	Skipped  int `json:"skipped"`
	Advisory int `json:"advisory"`
	Known    int `json:"known"`
}

// Add counts one case.
func (s *Summary) Add(status runner.Status) {
	switch status {
	case runner.Passed:
		s.Passed++
	case runner.Failed:
		s.Failed++
	case runner.Skipped:
		s.Skipped++
	case runner.Advisory:
		s.Advisory++
	case Known:
		s.Known++
	}
}

// Judged counts the cases that were not skipped.
func (s Summary) Judged() int { return s.Passed + s.Failed + s.Advisory + s.Known }

// Coverage is one selected PHY. The verdict covers those of which a firm case was judged.
type Coverage struct {
	PHY     string `json:"phy"`
	Title   string `json:"title"`
	Edition string `json:"edition"`
	// Claimed is false if the adapter does not have the PHY, whose cases are then not listed.
	Claimed bool `json:"claimed"`
	// Provisional is set if all of the PHY is, so that it can only give advisories.
	Provisional bool    `json:"provisional"`
	Summary     Summary `json:"summary"`
	// Extent says how far the judged cases go, unless they are all that the PHY has.
	Extent string `json:"extent,omitempty"`
}

// A Diagnosis is a catalogued fault that reproduces wrong answers.
type Diagnosis struct {
	Fault       string   `json:"fault"`
	Explanation string   `json:"explanation"`
	Cases       int      `json:"cases"`   // that it explains
	Of          int      `json:"of"`      // all the failures, or all the advisories
	Clauses     []string `json:"clauses"` // such as "VHT 7.3.1.32"
	Mend        string   `json:"mend"`
}

// An Inference is a small change to the reference that gives the very answers received.
type Inference struct {
	Explanation string `json:"explanation"`
	Cases       int    `json:"cases"` // that it explains
}

// A Cluster is failures that no fault explains, and what sets them apart from the passes.
type Cluster struct {
	InCommon string `json:"in_common"` // such as "only HE, 80 MHz, Ng 16, ru_end 22"
	Cases    int    `json:"cases"`
}
