package packet

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// longestAddress is in hex digits.
const longestAddress = 16

// A word is a part of a line between spaces and punctuation.
type word struct {
	start, end int
	digits     string // what is left without 0x and the like, if that is all hex
	label      bool   // a colon follows
}

// notation is what languages and tools put before and between hex digits.
var notation = strings.NewReplacer("0x", "", "0X", "", `\x`, "", ":", "", "-", "", "_", "")

func isHex(text string) bool { return strings.Trim(text, "0123456789abcdefABCDEF") == "" }

func isSeparator(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,;"'{}[]()<>=|`, r) }

// A hexLine is a line of text, cut into words.
type hexLine struct {
	text  string
	words []word
}

func parseLine(text string) hexLine {
	l := hexLine{text: text}
	if trimmed := strings.TrimSpace(text); strings.HasPrefix(trimmed, "#") || strings.HasPrefix(trimmed, "//") {
		return l
	}
	at := 0
	for field := range strings.FieldsFuncSeq(text, isSeparator) {
		at += strings.Index(text[at:], field)
		w := word{start: at, end: at + len(field), label: strings.HasSuffix(field, ":")}
		if at = w.end; field == "-" || field == `\` { // the middle of a row, or a line that goes on
			continue
		}
		if w.start > 0 && text[w.start-1] == '\'' && field[0] == 'h' && len(l.words) > 0 { // Verilog's 8'he0
			field, l.words = field[1:], l.words[:len(l.words)-1]
		} else if colon := strings.LastIndexByte(field[:len(field)-1], ':'); colon > 0 && !isHex(notation.Replace(field)) { // rx:e000…
			colon = len(field) - len(strings.TrimLeft(field[strings.IndexByte(field, ':'):], ":"))
			l.words = append(l.words, word{start: w.start, end: w.start + colon, label: true})
			field, w.start = field[colon:], w.start+colon
		}
		if digits := notation.Replace(field); isHex(digits) {
			if w.digits = digits; len(field) == 3 && len(digits) == 1 { // 0x9, as %#x prints it
				w.digits = "0" + digits
			}
		}
		l.words = append(l.words, w)
	}
	return l
}

// run returns the octets of the words from one on, as long as they are written alike, and how many
// words that is. It stops before a column that shows the same octets as text.
func (l hexLine) run(from int) (octets []byte, words int) {
	for i, w := range l.words[from:] {
		first := l.words[from]
		if w.digits == "" || len(w.digits)%2 != 0 || w.label || len(w.digits) > len(first.digits) {
			break
		}
		if i > 0 {
			previous := l.words[from+i-1]
			gap := l.text[previous.end:w.start]
			if len(previous.digits) < len(first.digits) || gap != " " && len(octets) <= maxRow && shows(l.text[previous.end:], octets) {
				break
			}
		}
		octets, _ = hex.AppendDecode(octets, []byte(w.digits)) // they are digits, in pairs
		words++
	}
	return octets, words
}

// shows reports whether text is the column in which a dump prints octets as characters.
func shows(text string, octets []byte) bool {
	other := func(r rune) bool { return r >= utf8.RuneSelf || !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	text = strings.TrimSpace(text)
	return len(text) >= len(octets)-bytes.Count(octets, []byte(" ")) &&
		slices.Equal(slices.DeleteFunc([]rune(text), other), slices.DeleteFunc(asRunes(octets), other))
}

func asRunes(octets []byte) []rune {
	runes := make([]rune, len(octets))
	for i, o := range octets {
		runes[i] = rune(o)
	}
	return runes
}

// A row is the octets on a line.
type row struct {
	octets []byte
	offset string // the digits before them that can be an offset
	prefix int    // how many words come before them
}

// longestRow returns the longest run of a line.
func (l hexLine) longestRow() (longest row) {
	for i := 0; i < len(l.words); {
		if l.isOffset(i) {
			i++
		}
		octets, words := l.run(i)
		if len(octets) > 0 && len(octets) >= len(longest.octets) {
			longest = l.rowAt(i, octets)
		}
		i += max(words, 1)
	}
	return longest
}

// dumpRow returns the first run after an offset that is wanted. Unlike the longest run, it cannot be
// a time before the last few octets of a dump, or the characters after them.
func (l hexLine) dumpRow(wanted func(offset string) bool) (row, bool) {
	for i, w := range l.words {
		if l.isOffset(i) && wanted(w.digits) {
			if octets, _ := l.run(i + 1); len(octets) > 0 {
				return l.rowAt(i+1, octets), true
			}
		}
	}
	return row{}, false
}

// isOffset reports whether a word stands apart from the hex after it as an offset does.
func (l hexLine) isOffset(i int) bool {
	if i+1 >= len(l.words) || l.words[i].digits == "" || l.words[i+1].digits == "" {
		return false
	}
	w, next := l.words[i], l.words[i+1]
	if !strings.ContainsAny(w.digits, "0123456789") { // a word, such as bf
		return false
	}
	apart := len(w.digits) != len(next.digits) && (len(w.digits) <= 8 || len(next.digits) == 2) || strings.HasPrefix(l.text[w.end:], "  ")
	return len(w.digits) <= longestAddress && (w.label || len(w.digits) > 2 && apart)
}

func (l hexLine) rowAt(i int, octets []byte) row {
	r := row{octets: octets, prefix: i}
	if i == 0 || !l.isOffset(i-1) {
		return r
	}
	r.offset = l.words[i-1].digits
	// Without options, hexdump and od -x print 16-bit numbers after 7 digits, and not octets in order.
	if len(r.offset) == 7 && len(l.words[i].digits) == 4 && !l.words[i-1].label {
		for at := 1; at < len(octets); at += 2 {
			octets[at-1], octets[at] = octets[at], octets[at-1]
		}
	}
	return r
}

// check refuses a line whose hex is broken by a slip of the hand, since a part of a frame would
// pass for a short report.
func (l hexLine) check(r row) error {
	for i, w := range l.words {
		if len(w.digits)%2 != 0 && len(w.digits) > 2*max(len(r.octets), longestAddress) {
			return fmt.Errorf("has an odd count of hex digits, %d; see whether it was copied whole", len(w.digits))
		}
		if len(r.octets) < minFrame && r.offset == "" || !l.isSlip(i) {
			continue
		}
		if before, words := l.run(r.prefix); i == r.prefix-1 && r.offset == "" || i == r.prefix+words && !shows(l.text[w.start:], before) {
			return fmt.Errorf("has %q among its octets; write each as two hex digits", l.text[w.start:w.end])
		}
	}
	return nil
}

// isSlip reports whether a word that is no octet stands in the place of one.
func (l hexLine) isSlip(i int) bool {
	if i < 2 {
		return false
	}
	w, before := l.words[i], l.words[i-1]
	like := func(j int) bool {
		return j < len(l.words) && len(l.words[j].digits) == len(before.digits) && !l.words[j].label
	}
	return before.digits != "" && like(i-1) && like(i-2) && (w.digits == "" && like(i+1) || len(w.digits)%2 != 0) && !w.label &&
		w.start-before.end <= 2 && w.end-w.start <= before.end-before.start+1
}
