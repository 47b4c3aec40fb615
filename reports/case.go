package reports

import (
	"encoding/json"

	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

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

	// Negative marks a case whose input must be refused.
	Negative bool `json:"negative,omitempty"`
	// Reply is what came back for a case that did not match.
	Reply ReplyName `json:"reply,omitempty"`

	Detail string `json:"detail,omitempty"` // why it did not pass
	// Cause is the fault of the diagnosis, or the explanation of the inference, that counts the case.
	Cause string `json:"cause,omitempty"`
	// Notes are the doubts about any requirement of a case that did not match.
	Notes []string `json:"notes,omitempty"`
	// Unclaimed marks a skipped case that was not sent because it is outside the claims.
	Unclaimed bool      `json:"unclaimed,omitempty"`
	Stderr    string    `json:"stderr,omitempty"` // its end, where the adapter broke down
	Evidence  *Evidence `json:"evidence,omitempty"`
	Exchange  *Exchange `json:"exchange,omitempty"`

	// Asked counts the requests of a batch, and Vector is a vector file of its smallest failure.
	Asked  int             `json:"asked,omitempty"`
	Vector json.RawMessage `json:"vector,omitempty"`
}

// A ReplyName says what came back.
type ReplyName string

// The replies to a case that did not match.
const (
	Out     ReplyName = "out"
	Error   ReplyName = "error"
	NoReply ReplyName = "none" // the adapter crashed, hung or broke the protocol
)

// An Exchange is the lines that show a case, cut to the part that matters. A case has it if it was
// asked for by its id.
type Exchange struct {
	Request  []string `json:"request"`
	Answer   []string `json:"answer"`
	Expected []string `json:"expected"`
}

// Evidence is the two sides of a mismatch, for drawing. The first few cases of each broken
// requirement have it, if they are about subcarriers, octets or a channel.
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
