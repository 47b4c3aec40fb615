package check

import (
	"cmp"
	"encoding/json"
	"io"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

// The verdicts.
const (
	Clean      = "clean"
	Violations = "violations"
	Unjudged   = "unjudged"
)

// A Result is what schema/check.schema.json describes.
type Result struct {
	Version    int        `json:"version"`
	Tool       string     `json:"tool"`
	Verdict    string     `json:"verdict"`
	Strict     bool       `json:"strict"`
	Incomplete bool       `json:"incomplete"`
	Summary    Totals     `json:"summary"`
	Covers     []Edition  `json:"covers"`
	Captures   []*Capture `json:"captures"`
	CannotShow []string   `json:"cannot_show"`
	// Trouble is why a report could not be written. With it, the JUnit report is not green.
	Trouble error `json:"-"`
}

// Totals count reports, and how often a finding of each severity was made.
type Totals struct {
	Reports    int `json:"reports"`
	Violations int `json:"violations"`
	Advisories int `json:"advisories"`
	Notes      int `json:"notes"`
	SetAside   int `json:"set_aside"`
}

// An Edition is the text against which a PHY's reports were judged.
type Edition struct {
	PHY         string `json:"phy"`
	Title       string `json:"title"`
	Edition     string `json:"edition"`
	Provisional bool   `json:"provisional"` // its frames can only give advisories
}

// A Capture is the outcome for one file.
type Capture struct {
	Name         string             `json:"name"`
	Packets      int                `json:"packets"`
	Feedback     int                `json:"feedback_frames"`
	SetAside     []capture.SetAside `json:"set_aside"`
	Warnings     []string           `json:"warnings"`
	Error        string             `json:"error,omitempty"`
	Soundings    []Soundings        `json:"soundings"`
	Transmitters []*Transmitter     `json:"transmitters"`
}

// Soundings counts the announcements from a beamformer to a station, and the answers to them, as far
// as the sniffer heard either.
type Soundings struct {
	Station    string `json:"station"`
	Beamformer string `json:"beamformer"`
	Announced  int    `json:"announced"`
	Answered   int    `json:"answered"`
}

func (s Soundings) compare(other Soundings) int {
	return cmp.Or(cmp.Compare(s.Station, other.Station), cmp.Compare(s.Beamformer, other.Beamformer))
}

// A Transmitter is the outcome for one device.
type Transmitter struct {
	Address        string           `json:"ta"`
	Reports        int              `json:"reports"`
	Configurations []*Configuration `json:"configurations"`
	Violations     []*Finding       `json:"violations"`
	Advisories     []*Finding       `json:"advisories"`
	Notes          []*Finding       `json:"notes"`

	configurations map[string]*Configuration // by name
	latest         *Configuration
	findings       map[findingKey]*Finding
	variants       map[string]int // how many findings each kind has
}

// A Configuration is the reports of one shape from one device.
type Configuration struct {
	Name string `json:"name"`
	protocol.Settings
	Provisional bool `json:"provisional"`
	Octets      int  `json:"octets,omitempty"` // the right length of a report
	capture.Tally

	trace *trace // nil unless it is drawn
	probe probe
}

// A Finding is one thing that was seen in one or more reports.
type Finding struct {
	Kind    string `json:"kind"`
	Message string `json:"message"`
	// Fits lists the mistakes that would give what was seen, the likeliest first.
	Fits []Fit `json:"fits,omitempty"`
	*Citation
	sightings
	// Sampled is set if only some of the reports were examined, which are the Frames.
	Sampled bool `json:"sampled,omitempty"`
	// Announcements has, for each of the Frames of an exchange, the frame that it answers.
	Announcements []int `json:"announcement_frames,omitempty"`

	charts []chart // of the standard's reading and the better one, in pairs
}

// A Citation is the requirement that a violation or an advisory is about.
type Citation struct {
	Requirement string           `json:"requirement"`
	Rule        string           `json:"rule"`
	Standing    vectors.Standing `json:"standing"`
	Clauses     []string         `json:"clauses"`
	CIDs        []int            `json:"cids"`
	// RestsOn is the provisional requirement that makes the breach of a firmer one an advisory.
	RestsOn string `json:"rests_on,omitempty"`
}

// Failed reports whether the captures are unsound: by a violation, or under Strict by an advisory.
func (r *Result) Failed() bool {
	return r.Summary.Violations > 0 || r.Strict && r.Summary.Advisories > 0
}

// WriteJSON writes the result for scripts.
func (r *Result) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	return encoder.Encode(r)
}

// Group returns the configurations that are provisional, or those that are not.
func (t *Transmitter) Group(provisional bool) (list []*Configuration) {
	for _, c := range t.Configurations {
		if c.Provisional == provisional {
			list = append(list, c)
		}
	}
	return list
}
