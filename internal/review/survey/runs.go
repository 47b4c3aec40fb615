package survey

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bfconform/bfconform/internal/text"
)

// A run is a stretch of text that holds only a list.
type run struct {
	from, to int
	angles   bool
	// steady is set where the numbers mostly go one way, as those of a sequence or a filter do not.
	steady bool
}

// A number is one in a text, or a formula in Ng.
type number struct {
	from, to int
	value    int
	sign     byte   // '-', or '*' for ±
	labelled bool   // with (L) or (H)
	gap      string // between it and the number before
}

const ngTerm = `(?:\d+ ?[×*·]? ?)?N_?\{?g\b\}?['′]?`

var (
	numberPattern = text.Pattern(`(\+/-|\\pm|[-+±])? ?(?:` + ngTerm + `|(\d+)(?:\.\d+)*)(?: ?[-+] ?` + ngTerm + `)*( ?\([LHlh]\))?`)
	listGap       = text.Pattern(`^(?:[\s,;:()\[\]{}±…·]|\.\.+|\. \. \.|\\[lc]?dots|\b(?:and|to|by|except|excluding)\b)+$`)
	joiningGap    = text.Pattern(`[,:…·]|\.\.|dots|and|to|by|exc`)
	unitWord      = text.Pattern(`(?i)^ ?(?:[mg]hz|(?:sub)?carriers|tones|entries|indices|values|in (?:all|total))\b`)
	allBefore     = text.Pattern(`(?i)\ball\s+(?:subcarriers\s+)?$`)
)

// fewestWritten is the numbers of "-28 to -4 by 4" or of [-28:4:28].
const fewestWritten = 3

// toneRuns finds the lists of numbers in a text.
func toneRuns(text string) (runs []run) {
	var list []number
	flush := func() {
		if list = trimmed(text, list); len(list) >= fewestWritten {
			runs = append(runs, enclosed(text, run{from: list[0].from, to: list[len(list)-1].to, steady: isSteady(list)}))
		}
		list = nil
	}
	for _, at := range numberPattern().FindAllStringSubmatchIndex(text, -1) {
		n := numberAt(text, at)
		before, _ := utf8.DecodeLastRuneInString(text[:n.from])
		if n.sign == 0 && (unicode.IsLetter(before) || before == '_') { // part of a name, such as φ11 or B0
			flush()
			continue
		}
		if len(list) > 0 {
			if n.gap = text[list[len(list)-1].to:n.from]; !continues(text, list, n) {
				flush()
			}
		}
		list = append(list, n)
	}
	flush()
	return runs
}

func isSteady(list []number) bool {
	direction := 0
	for i := 1; i < len(list); i++ {
		direction += cmp.Compare(list[i].value, list[i-1].value)
	}
	return 2*max(direction, -direction) >= len(list)-1
}

func numberAt(text string, at []int) number {
	n := number{from: at[0], to: at[1], labelled: at[6] >= 0}
	if text[n.from] == ' ' {
		n.from++
	}
	if at[4] >= 0 {
		n.value, _ = strconv.Atoi(text[at[4]:at[5]]) // one that is too large is refused when the list is read
	}
	if at[2] >= 0 && text[at[2]:at[3]] == "-" {
		n.sign, n.value = '-', -n.value
	} else if at[2] >= 0 && text[at[2]:at[3]] != "+" {
		n.sign = '*'
	}
	return n
}

// innermost is as far from DC as a list begins or ends.
const innermost = 12

// continues reports whether a number belongs to the list before it, and does not begin another.
func continues(text string, list []number, n number) bool {
	if !listGap().MatchString(n.gap) {
		return false
	}
	last, newLine := list[len(list)-1], strings.Contains(n.gap, "\n")
	if newLine && strings.ContainsAny(n.gap, "[]") && !strings.Contains(n.gap, ",") {
		return false
	}
	if newLine && strings.TrimSpace(n.gap) == "" {
		rises := n.value > last.value && n.value-last.value <= widestStep
		return rises && (strings.HasPrefix(text[n.to:], ",") || !strings.Contains(last.gap, ","))
	}
	if isCell := !strings.ContainsAny(text[n.to:min(n.to+1, len(text))], ",;") && n.sign == 0 && strings.TrimSpace(n.gap) == ""; isCell &&
		strings.ContainsAny(last.gap, ",;") && len(list) >= fewestTones && (n.gap != " " || n.value < last.value) {
		return false
	}
	if len(list) < fewestWritten || n.labelled || strings.Contains(n.gap, ",") && !newLine || strings.Contains(n.gap, "exc") || strings.TrimSpace(n.gap) == ":" {
		return true
	}
	if tail := list[max(len(list)-2*innermost, 0):]; slices.ContainsFunc(tail, func(n number) bool { return strings.Contains(n.gap, "exc") }) {
		return !newLine || strings.Contains(n.gap, ",")
	}
	previous := list[len(list)-2]
	if n.sign == '*' && last.sign == '*' {
		jumps := max(n.value-last.value, last.value-n.value) > innermost && min(n.value, last.value) <= innermost
		return !jumps || (n.value > last.value) == (last.value > previous.value)
	}
	return n.sign != '-' || last.value <= 0 || previous.value <= 0
}

// trimmed drops the numbers of the sentence around a list, as in "Ng = 4: -28, …, 28 (16 in all)".
func trimmed(text string, list []number) []number {
	if signed := slices.IndexFunc(list, func(n number) bool { return n.sign != 0 }); signed > 0 && signed <= mostCells {
		// One with a comma after it has lost its minus, if it opens the text or the list ends on it.
		first, before := list[signed-1], strings.TrimRight(text[:list[signed-1].from], " \t")
		opens := before == "" || strings.ContainsAny(before[len(before)-1:], "\n\"[{")
		if strings.TrimSpace(list[signed].gap) == "," && (opens || first.value == list[len(list)-1].value) {
			signed--
		}
		list = list[signed:]
	}
	for len(list) >= fewestWritten && endsWithAnother(text, list) {
		list = list[:len(list)-1]
	}
	return list
}

// endsWithAnother reports whether the last number is the sentence's: a bare Ng, a count or a width
// after the list's end, or one that stands apart from a list with commas.
func endsWithAnother(text string, list []number) bool {
	last, previous := list[len(list)-1], list[len(list)-2]
	if text[last.from] == 'N' {
		return true
	}
	if unitWord().MatchString(text[last.to:min(last.to+20, len(text))]) && (previous.value == -list[0].value || previous.sign == '*') {
		return true
	}
	apart := !joiningGap().MatchString(last.gap) && last.gap != " "
	return apart && last.sign == 0 && !last.labelled && strings.Contains(previous.gap, ",")
}

// enclosed widens a run to its brackets, and to the words of "All subcarriers -28 to 28".
func enclosed(text string, r run) run {
	open := func() int {
		return strings.Count(text[r.from:r.to], "[") + strings.Count(text[r.from:r.to], "{") + strings.Count(text[r.from:r.to], "(") -
			strings.Count(text[r.from:r.to], "]") - strings.Count(text[r.from:r.to], "}") - strings.Count(text[r.from:r.to], ")")
	}
	for range fewestWritten {
		if before := strings.TrimRight(text[:r.from], " "); before != "" && strings.ContainsAny(before[len(before)-1:], "[{(") {
			r.from = len(strings.TrimSuffix(before[:len(before)-1], "±"))
		}
	}
	for open() > 0 {
		if after := strings.TrimLeft(text[r.to:], " "); after != "" && strings.ContainsAny(after[:1], "]})") {
			r.to = len(text) - len(after) + 1
		} else if strings.ContainsAny(text[r.from:r.from+1], "[{( ") { // it opens an aside of the sentence
			r.from++
		} else {
			break
		}
	}
	if at := allBefore().FindStringIndex(text[max(r.from-20, 0):r.from]); at != nil && !strings.Contains(text[r.from:r.to], ":") && strings.Contains(text[r.from:r.to], "exc") {
		r.from -= at[1] - at[0]
	}
	return r
}
