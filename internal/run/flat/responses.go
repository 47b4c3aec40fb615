package flat

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// A Reader makes replies of the lines of responses.
type Reader struct {
	asked  func(id int) *vectors.Case
	prefix string // what a simulator's transcript puts before each line
	open   *reply
}

// A Record is a reply that has ended.
type Record struct {
	ID int
	runner.Reply
}

// NewReader returns a Reader for what follows a line, if that line heads responses. It is an error
// if the line begins a flat file that cannot be read. asked returns the case of an id, or nil.
func NewReader(line string, asked func(id int) *vectors.Case) (*Reader, error) {
	if slices.Equal(strings.Fields(line), []string{"reply", "0"}) {
		return nil, fmt.Errorf("flat responses must begin %q; write that line first", responsesHeader)
	}
	prefix, rest, found := strings.Cut(uncoloured(line), "bfconform ")
	if prefix = strings.TrimSpace(prefix); !found || prefix != "" && prefix != "#" {
		return nil, nil
	}
	words, point := fields(rest), []string{"fraction_bits", strconv.Itoa(FractionBits)}
	switch {
	case len(words) < 2 || !isDigit(words[1][0]):
		return nil, nil // prose
	case words[0] == "stimulus":
		return nil, fmt.Errorf("it is the stimulus; give what the test bench wrote, which begins %q", responsesHeader)
	case words[0] != "responses":
		return nil, nil
	case words[1] != strconv.Itoa(Version):
		return nil, fmt.Errorf("these are responses of version %s, and this bfconform reads version %d; use a newer one", short(words[1]), Version)
	case len(words) > 2 && !slices.Equal(words[2:], point):
		return nil, fmt.Errorf("real numbers must have %d fraction bits; shift them, and begin %q", FractionBits, responsesHeader)
	}
	return &Reader{asked: asked, prefix: prefix}, nil
}

var responsesHeader = fmt.Sprintf("bfconform responses %d fraction_bits %d", Version, FractionBits)

// countAfterName is needed in the stimulus. In the responses it may be left out, and is passed over.
var countAfterName = regexp.MustCompile(`^\s*(\w+)\s*\[\s*\d+\s*\]`)

// Line takes the next line, and returns the reply that it ends, if any. An error is a flaw of the
// file and not of the design: it costs the one reply, and the lines that follow are read on.
func (r *Reader) Line(n int, line string) (*Record, error) {
	if line = strings.TrimPrefix(uncoloured(line), r.prefix); strings.Contains(line, "[") {
		line = countAfterName.ReplaceAllString(line, "$1 ")
	}
	words := fields(line)
	switch {
	case len(words) == 0:
		return nil, nil
	case words[0] == "reply":
		return nil, r.begin(words[1:])
	case r.open == nil:
		return nil, nil // a simulator's own words
	case words[0] == "end":
		ended := r.open
		r.open = nil
		return ended.record()
	}
	err := r.open.add(n, words)
	if err != nil {
		r.open = nil
	}
	return nil, err
}

func (r *Reader) begin(words []string) error {
	unended := r.End()
	id, err := strconv.Atoi(strings.Join(words, " "))
	if err != nil {
		return fmt.Errorf("reply must be followed by the request's id in decimal, not by %q", short(strings.Join(words, " ")))
	}
	r.open = &reply{id: id, asked: r.asked(id), values: map[string][]string{}}
	return unended
}

// End reports a reply that is still open.
func (r *Reader) End() error {
	open := r.open
	if r.open = nil; open != nil {
		return fmt.Errorf("the reply to id %d has no end, as when a simulation is cut short", open.id)
	}
	return nil
}

var colour = regexp.MustCompile("\x1b\\[[0-9;]*m")

func uncoloured(line string) string {
	if !strings.Contains(line, "\x1b") {
		return line
	}
	return colour.ReplaceAllString(line, "")
}

// fields splits a line at white space and commas, and drops its comments.
func fields(line string) []string {
	for {
		before, rest, opens := strings.Cut(line, "/*")
		_, after, closes := strings.Cut(rest, "*/")
		if !opens || !closes {
			break
		}
		line = before + " " + after
	}
	line, _, _ = strings.Cut(line, "//")
	words := strings.FieldsFunc(line, func(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == 0 })
	if i := slices.IndexFunc(words, func(word string) bool { return word[0] == '#' }); i >= 0 {
		return words[:i]
	}
	return words
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func short(text string) string { return term.Shorten(text, 40) }
