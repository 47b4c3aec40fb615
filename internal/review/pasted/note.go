package pasted

import (
	"strings"

	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/reference"
)

// A Note is what the NOTE under a list says is skipped.
type Note struct {
	Pilots, Nulls, Others []reference.Subcarrier
	// Unread is set where the note has numbers that it could not be held to.
	Unread bool
}

const noteWord = `(?i)\bnotes?\b(?: ?\d{1,2}\b)?\s*(?:-+|[:.])?`

var (
	noteStart    = text.Pattern(noteWord)
	noteSentence = text.Pattern(noteWord + `|\.\s`)
	skipped      = text.Pattern(`\b(?:are|is) (?:all |also )?(?:skipped|omitted|excluded|left out|not (?:included|sent|reported))`)
	namedInNote  = text.Pattern(`(pilot|dc|null)?s?(?: ?(?:sub-?carrier|carrier|tone)s?)?(?: at|:)? ?\(?` +
		`((?:(?:\+/-|\\pm|[-+±])? ?\d+(?:\([lh]\))?(?:,? and |, ?| to |:)?)+)(\)| ?[mg]hz|)`)
)

// CutNote parts a cell into its list and its notes.
func CutNote(text string) (list, notes string) {
	if at := noteStart().FindStringIndex(text); at != nil {
		return text[:at[0]], text[at[0]:]
	}
	return text, ""
}

// ReadNote reads sentences such as "Pilot subcarriers (±21, ±7) and DC subcarrier (0) are skipped".
func ReadNote(text string) (n Note) {
	for _, sentence := range noteSentence().Split(Plain(text), -1) {
		verb := skipped().FindStringIndex(sentence)
		if verb == nil {
			n.Unread = n.Unread || strings.ContainsFunc(sentence, isDigit)
			continue
		}
		subject := sentence[:verb[0]]
		for _, at := range namedInNote().FindAllStringSubmatchIndex(subject, -1) {
			named := strings.Trim(subject[at[0]:at[4]], " (") != ""
			tones, err := Tones(strings.TrimSuffix(subject[at[4]:at[5]], " and "), 1)
			switch {
			case err != nil || !named || strings.HasSuffix(subject[at[6]:at[7]], "hz"):
				n.Unread = true
			case at[2] < 0:
				n.Others = append(n.Others, tones...)
			case subject[at[2]:at[3]] == "pilot":
				n.Pilots = append(n.Pilots, tones...)
			default:
				n.Nulls = append(n.Nulls, tones...)
			}
		}
	}
	return n
}
