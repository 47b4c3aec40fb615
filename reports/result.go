// Package reports holds the result of a run, and a file for each way of showing it.
//
// Every format is made from the one [Result], which is also the JSON report.
package reports

import (
	"encoding/json"
	"time"

	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// Verdict is what a run concludes.
type Verdict string

// The verdicts.
const (
	// Conformant: every case of each PHY that is claimed and selected was answered, and none failed.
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
	Errors  []string `json:"errors"`
	Summary Summary  `json:"summary"`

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
	// Unexplained says what the failures that no fault explains have in common.
	Unexplained []Cluster `json:"unexplained"`
	Cases       []Case    `json:"cases"`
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

// Coverage is one selected PHY. The verdict covers those that are claimed and not provisional.
type Coverage struct {
	PHY     string `json:"phy"`
	Title   string `json:"title"`
	Edition string `json:"edition"`
	// Claimed is false if the adapter does not have the PHY, whose cases are then not listed.
	Claimed bool `json:"claimed"`
	// Provisional is set if all of the PHY is, so that it can only give advisories.
	Provisional bool    `json:"provisional"`
	Summary     Summary `json:"summary"`
}

// A Case is the outcome of one vector, or of one batch of a sweep or of random reports.
type Case struct {
	ID          string           `json:"id"`
	PHY         string           `json:"phy"`
	Op          string           `json:"op"`
	Clauses     []string         `json:"clauses"`
	CIDs        []int            `json:"cids"`
	Status      runner.Status    `json:"status"`
	Requirement string           `json:"requirement"` // the one that was broken, or else the main one
	Standing    vectors.Standing `json:"standing"`

	Detail string `json:"detail,omitempty"` // why it did not pass
	// Cause is the fault of the diagnosis, or the explanation of the inference, that counts the case.
	Cause string `json:"cause,omitempty"`
	// Notes are the doubts about any requirement of a case that did not match.
	Notes []string `json:"notes,omitempty"`
	// Unclaimed marks a skipped case that was not sent because it is outside the claims.
	Unclaimed bool      `json:"unclaimed,omitempty"`
	Stderr    string    `json:"stderr,omitempty"` // its end, where the adapter broke down
	Evidence  *Evidence `json:"evidence,omitempty"`

	// Asked counts the requests of a batch, and Vector is a vector file of its smallest failure.
	Asked  int             `json:"asked,omitempty"`
	Vector json.RawMessage `json:"vector,omitempty"`
}

// Evidence is the two sides of a mismatch, for drawing. The first few cases of each broken
// requirement have it, if they are about subcarriers or octets.
type Evidence struct {
	Width string `json:"width,omitempty"`

	ExpectedTones    []int    `json:"expected_tones,omitempty"`
	ReceivedTones    []int    `json:"received_tones,omitempty"`
	ExpectedSegments []string `json:"expected_segments,omitempty"` // "L" or "H" for each, at 80+80 MHz
	ReceivedSegments []string `json:"received_segments,omitempty"`

	// The octets around the first difference, from FirstOctet on. A case that decodes has only
	// ExpectedHex: the octets that were given.
	FirstOctet  int    `json:"first_octet,omitempty"`
	ExpectedHex string `json:"expected_hex,omitempty"`
	ReceivedHex string `json:"received_hex,omitempty"`
	// Offset and Bits are the differing subfield, from the start of the whole.
	Offset int `json:"offset,omitempty"`
	Bits   int `json:"bits,omitempty"`

	// Curves are what a report to `sound` achieves over the band.
	Curves []Curve `json:"curves,omitempty"`
}

// A Curve is one quantity over the band, in dB: the span that passes, and what was received.
type Curve struct {
	Title    string    `json:"title"` // such as "Gain" or "SNR of stream 1"
	Tones    []int     `json:"tones"`
	Expected []float64 `json:"expected"`
	Low      []float64 `json:"low"`
	High     []float64 `json:"high"`
	Received []float64 `json:"received"`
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
	Cases       int    `json:"cases"` // the failures that it explains
}

// A Cluster is failures that no fault explains, and what sets them apart from the passes.
type Cluster struct {
	InCommon string `json:"in_common"` // such as "only HE, 80 MHz, Ng 16, ru_end 22"
	Cases    int    `json:"cases"`
}
