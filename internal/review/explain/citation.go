package explain

import (
	"io"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text"
)

// longestName is in words, as in "IEEE Std 802.11aj-2018" and "PHY Motion 38".
const longestName = 3

var (
	fillers    = []string{"and", "in", "of"}
	separators = text.Pattern(`[ ,;:()\[\]]+`)
	// numbered finds a clause's or a table's number, which its title may follow.
	numbered = text.Pattern(`^(?:[a-z.]+ )?\d+[.-][\dx]`)
	// titleDash finds the dash that joins a caption to its number, once dashes are hyphens.
	titleDash = text.Pattern(`((?:^| )\d+-[\dx]\w*)-+([a-z])`)
)

// names cuts a citation such as "VHT §7.3.1.32", "(#1375, #1887 and #2026)" or "Table 9-76g—Subcarriers
// for which…" into names that can each be explained.
func (e *Explainer) names(citation string) (names []string, err error) {
	text := titleDash().ReplaceAllString(selection.BareNumbers(pasted.Plain(citation)), "$1 $2")
	words := slices.DeleteFunc(separators().Split(strings.TrimSuffix(text, "."), -1), func(w string) bool { return strings.Trim(w, "-.") == "" || slices.Contains(fillers, w) })
	if len(words) == 0 {
		return nil, e.unknown(text)
	}
	for len(words) > 0 {
		n := min(longestName, len(words))
		for n > 0 && !e.knows(strings.Join(words[:n], " ")) {
			n--
		}
		if n == 0 {
			return nil, e.unknown(firstName(words))
		}
		name := strings.Join(words[:n], " ")
		names, words = append(names, name), words[n:]
		if !isPHY(name) && numbered().MatchString(name) && e.isTitle(words) {
			break
		}
	}
	return e.narrow(slices.CompactFunc(names, samePHY)), nil
}

// narrow takes a PHY among other names for their PHY, if it has them all.
func (e *Explainer) narrow(names []string) []string {
	others := slices.DeleteFunc(slices.Clone(names), isPHY)
	if e.PHY != "" || len(others) == 0 || len(others) != len(names)-1 {
		return names
	}
	p, _ := standard.ParsePHY(names[slices.IndexFunc(names, isPHY)])
	if e.PHY = p.Name(); slices.ContainsFunc(others, func(name string) bool { return !e.knows(name) }) {
		e.PHY = ""
		return names
	}
	return others
}

func (e *Explainer) knows(name string) bool {
	return (&Explainer{Out: io.Discard, PHY: e.PHY}).topic(name)
}

// isTitle takes words for prose if the first few have no number, and are not all names.
func (e *Explainer) isTitle(words []string) bool {
	words = words[:min(len(words), longestName)]
	return len(words) > 1 && !strings.ContainsAny(words[0]+words[1], "0123456789/") &&
		slices.ContainsFunc(words, func(w string) bool { return !e.knows(w) })
}

func firstName(words []string) string {
	if two := strings.Join(words[:min(2, len(words))], " "); looksLikeTable(two) {
		return two
	}
	return words[0]
}

func isPHY(name string) bool {
	_, err := standard.ParsePHY(name)
	return err == nil
}

// samePHY finds the two names of "HE (802.11ax)".
func samePHY(a, b string) bool { return isPHY(a + " (" + b + ")") }
