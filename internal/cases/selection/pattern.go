package selection

import (
	"regexp"
	"slices"
	"strings"
)

// A Pattern matches case ids. `*` stands for any text, slashes included, and `?` for one
// character. A pattern also matches the ids below it: vht/tones matches vht/tones/20-ng1.
type Pattern struct {
	Text     string
	wildcard *regexp.Regexp // nil for a plain id or path
}

// NewPattern reads a pattern. Any text is one.
func NewPattern(text string) Pattern {
	p := Pattern{Text: strings.TrimSuffix(strings.ToValidUTF8(text, "\ufffd"), "/")}
	if strings.ContainsAny(text, "*?") {
		expression := strings.NewReplacer(`\*`, `.*`, `\?`, `.`).Replace(regexp.QuoteMeta(p.Text))
		p.wildcard, _ = regexp.Compile("^" + expression + "(/|$)") // only an absurd length fails, and then nothing matches
	}
	return p
}

// Match reports whether the pattern matches an id.
func (p Pattern) Match(id string) bool {
	if p.wildcard != nil {
		return p.wildcard.MatchString(id)
	}
	rest, ok := strings.CutPrefix(id, p.Text)
	return ok && (rest == "" || rest[0] == '/')
}

// Among returns the matches in a sorted list of ids, looking only at those that begin as the
// pattern does: a list of known failures may have thousands of entries.
func (p Pattern) Among(sorted []string) (matches []string) {
	prefix := p.Text
	if i := strings.IndexAny(prefix, "*?"); i >= 0 {
		prefix = prefix[:i]
	}
	from, _ := slices.BinarySearch(sorted, prefix)
	for _, id := range sorted[from:] {
		if !strings.HasPrefix(id, prefix) {
			break
		}
		if p.Match(id) {
			matches = append(matches, id)
		}
	}
	return matches
}
