package survey

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/reference"
)

// mentions are the values that a text names.
type mentions struct {
	phys                []string // one that bfconform lacks is in capitals
	widths              []reference.Width
	ngs, primes, counts []int
	shapes, rus         [][2]int // Nr and Nc; the first RU and the last
	partialBW           []int
	part                [2]int // the size of an RU of 242 tones or more, and its index

	dynamic, delta, matrices bool
	feedback                 bool // it speaks of beamforming feedback
	otherTones               bool // it speaks of pilots, training fields and the like
	vagueCount               bool // the head over the count may mean something else, as "Ns per segment" does
	half                     bool // it says that only one side of DC is listed
	largeRUs                 bool // it speaks of RUs of more than 26 tones
}

var (
	subscripted = text.Pattern(`\bn ?(?:_ ?[({]?|\{)(g|sc?|a|r|cb?)\b[)}]?`)
	primeMarks  = strings.NewReplacer("′", "'", "^'", "'", "^{'}", "'", "^(')", "'", `^{\prime}`, "'")
)

// terms returns plain text in which Ng, Ns and the like have one spelling.
func terms(text string) string {
	return subscripted().ReplaceAllString(primeMarks.Replace(pasted.Plain(norm.NFKC.String(text))), "n$1")
}

const (
	is     = `\)?(?: ?[=:] ?| is | of | equal to | set to | ?)`
	others = `((?:(?:, | or | and |/)\d{1,2}\b)*)`
)

var (
	phyName = text.Pattern(`(?i:(non-)?)\b(VHT|HE|EDMG|CMMG|EHT|HT|S1G|TVHT|UHR|NGV|` +
		`(?i:vht|edmg|cmmg|eht|(?:p?802\.11|11|TG)(?:a[cfhjxy]|b[defn])|802\.11n|wi-?fi ?[4-8]e?))\b`)
	widthName = text.Pattern(`\b(\d{1,4}(?:\.\d+)?(?: ?(?:mhz ?)?\+ ?\d+)?)[ -]?(?:(ghz)|mhz|m\b)|\b(80 ?\+ ?80)\b|\b(?:c?bw|width)` + is + `(\d{2,4})\b`)
	ncbName   = text.Pattern(`\bncb` + is + `(\d)\b`)
	ngName    = text.Pattern(`\b(?:ng|grouping)(')?` + is + `(\d{1,2})\b` + others + `( ?(?:mhz|×|\.\d))?`)
	countName = text.Pattern(`\b(?:nsc?|na)'?` + is + `(\d{1,4})\b|\b(\d{2,4}) (?:(?:sub)?carriers|tones|angles|indices|entries)\b`)
	shapeName = text.Pattern(`\b(\d{1,2}) ?[×x] ?(\d{1,2})\b|\bnr` + is + `(\d{1,2})\b.{1,12}\bnc` + is + `(\d{1,2})\b`)
	ruRange   = text.Pattern(`\brus?(?: ind\w+)? (\d{1,2})(?: to | through | ?- ?)(?:ru )?(\d{1,2})\b|\bru[ _]start(?: index)?` + is + `(\d{1,2})\b.{1,12}\bru[ _]end(?: index)?` + is + `(\d{1,2})\b`)
	anyNumber = text.Pattern(`\d+`)

	deltaWords    = text.Pattern(`delta|δ ?snr|mu exclusive|\bn[gs]'|sscidx`)
	matrixWords   = text.Pattern(`matri[xc]`)
	feedbackWords = text.Pattern(`feedback|fed back|beamform|scidx|grouping|\bng\b|matri[xc]|delta`)
	halfWords     = text.Pattern(`\b(?:only (?:the )?positive|positive (?:half|side|\w+ only|only)|above dc only|mirrored|symmetric)`)
	largeRUWords  = text.Pattern(`\b(?:52|106|242|484|996)[- ]tone`)
	otherWords    = text.Pattern(`pilot|\bnull|guard|\bdc\b|[ls]tf\b|data (?:sub)?carrier|data tone|tone plan|sequence|coefficient|\btaps\b`)
)

func mentionsIn(text string) (m mentions) {
	m.phys = physIn(pasted.Fold(text))
	text = terms(text)
	m.widths = widthsIn(text)
	for _, match := range ngName().FindAllStringSubmatch(text, -1) {
		values := numbersIn(match[2] + match[3])
		if match[4] != "" { // the last number is a width, or something else
			values = values[:len(values)-1]
		}
		if match[1] == "" {
			m.ngs = append(m.ngs, values...)
		} else {
			m.primes = append(m.primes, values...)
		}
	}
	for _, match := range countName().FindAllStringSubmatch(text, -1) {
		m.counts = append(m.counts, numbersIn(match[1]+match[2])...)
	}
	m.shapes, m.rus = pairsIn(shapeName(), text), pairsIn(ruRange(), text)
	m.dynamic, m.delta, m.matrices = strings.Contains(text, "dynamic"), deltaWords().MatchString(text), matrixWords().MatchString(text)
	m.feedback, m.otherTones = feedbackWords().MatchString(text), otherWords().MatchString(text)
	m.half, m.largeRUs = halfWords().MatchString(text), largeRUWords().MatchString(text) && !strings.Contains(text, "26")
	return m
}

func physIn(text string) (names []string) {
	for _, match := range phyName().FindAllStringSubmatch(text, -1) {
		if match[1] != "" {
			continue
		}
		if p, err := standard.ParsePHY(match[2]); err == nil {
			names = append(names, p.Name())
		} else {
			names = append(names, strings.ToUpper(match[2]))
		}
	}
	return names
}

func widthsIn(text string) (widths []reference.Width) {
	for _, match := range widthName().FindAllStringSubmatch(text, -1) {
		if width, err := pasted.Width(match[1] + match[2] + match[3] + match[4]); err == nil {
			widths = append(widths, width)
		}
	}
	for _, match := range ncbName().FindAllStringSubmatch(text, -1) {
		widths = append(widths, bondedWidths(numbersIn(match[1])[0])...)
	}
	return widths
}

func bondedWidths(ncb int) (widths []reference.Width) {
	for _, p := range standard.PHYs() {
		if width, ok := pasted.BondedWidth(p, ncb); ok {
			widths = append(widths, width)
		}
	}
	return widths
}

func numbersIn(text string) (numbers []int) {
	for _, digits := range anyNumber().FindAllString(text, -1) {
		if n, err := strconv.Atoi(digits); err == nil {
			numbers = append(numbers, n)
		}
	}
	return numbers
}

// pairsIn is for a pattern each of whose matches captures two numbers.
func pairsIn(pattern *regexp.Regexp, text string) (pairs [][2]int) {
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		pairs = append(pairs, [2]int(numbersIn(strings.Join(match[1:], " "))))
	}
	return pairs
}
