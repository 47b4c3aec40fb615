package survey

import (
	"cmp"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/review/document"
	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/text"
)

// A passage is running text: the lines between two tables, or the text of a cell.
type passage struct {
	*flow
	rows  []document.Row // one for each line
	outer scope
	table tally
	above *hint // the width that a row above has stated
	// seen is the lines that the finder has observed, and done the text that lists have taken.
	seen, done int
}

// lines reads the text between tables. Rows of start and end tones are taken out first.
func (f *finder) lines(rows []document.Row, outer scope) {
	rows = regrouped(splitLines(rows))
	for len(rows) > 0 {
		from, to := looseBounds(rows)
		f.passage(rows[:from], outer, true)
		if from < to {
			f.addLooseBounds(rows[from:to], outer)
		}
		rows = rows[to:]
	}
}

func splitLines(rows []document.Row) (lines []document.Row) {
	for _, row := range rows {
		for text := range strings.SplitSeq(row.Cells[0].Text, "\n") {
			lines = append(lines, document.Row{Place: row.Place, Heading: row.Heading, Cells: []document.Cell{{Text: text}}})
		}
	}
	return lines
}

// passage finds the lists in some lines. Those of a cell are not observed: they say nothing of what follows.
func (f *finder) passage(rows []document.Row, outer scope, observed bool) {
	texts := make([]string, len(rows))
	for i, row := range rows {
		texts[i] = row.Cells[0].Text
	}
	p := &passage{flow: newFlow(texts), rows: rows, outer: outer}
	observeTo := func(line int) {
		for ; p.seen < line; p.seen++ {
			if observed {
				f.observe(rows[p.seen], texts[p.seen])
			}
		}
	}
	runs := slices.Concat(toneRuns(p.text), angleRuns(p.text))
	slices.SortFunc(runs, func(a, b run) int { return cmp.Compare(a.from, b.from) })
	for _, r := range runs {
		if r.from < p.done || f.full() {
			continue
		}
		observeTo(p.lineOf(r.from))
		var taken bool
		if r.angles {
			taken = f.anglesIn(p, r)
		} else {
			taken = f.tonesIn(p, r)
		}
		if taken { // the rows of a table keep its name
			p.seen = max(p.seen, p.lineOf(p.done)+1)
			if f.caption.linesSince <= nameReach {
				f.caption.linesSince = captionReach + 1
			}
		}
	}
	observeTo(len(rows))
	if strings.Contains(p.text, "RU") {
		for _, at := range onePair().FindAllStringIndex(p.text, -1) {
			f.addUnread(f.site(rows[p.lineOf(at[0])].Place, outer), p.text[at[0]:at[1]], "start and end tones in a sentence are not judged; give them to --ru-bounds")
		}
	}
}

var (
	sentenceEnd = text.Pattern(`[.?!]["')]?\s+\p{Lu}|[^:\s]\s*\n\s*\n\s*\S|\. *\n\s*\S`)
	// goesOnAfter and goesOnBefore stand beside a list that is not all that is meant.
	goesOnAfter  = text.Pattern(`(?i)^[\s,]*(?:…|\.\.\.|etc\b|and so on|(?:but|except|excluding|without|other than|skipping|omitting|minus|less|plus|together with|as well as|mirrored|shifted|and (?:its|their|the (?:same|mirror|neg)))\b)`)
	damageAfter  = text.Pattern(`^(?:[\pL\x{fffc}\x{fffd}]|\s*,\s*[^\s,]{0,3}[\d\x{fffc}]|\.\s*[-±~]?\d+[,(]|\s*,[ -]*\n)`)
	damageBefore = text.Pattern(`(?:…|\.\.\.|[~?\x{fffc}\x{fffd}]\d*|\d\pL|\pL\d+),?\s*$`)
	noteAfter    = text.Pattern(`(?is)^[\s,.]*(note\b.{0,400}?(?:skipped|omitted|excluded)[^.\n]*)`)
	progression  = text.Pattern(`:[^:,]+:|\[[^\]]*\d ?: ?-?\d|…|\.\.|dots|exc|by`)
	signs        = text.Pattern(`[-±]|\\pm`)
	// onePair is the start and end tones of an RU in a sentence.
	onePair = text.Pattern(`\bRU\b[^\d\n]{0,12}\d+\b[^\n.]{0,80}?\(-?\d+, ?-?\d+\)`)
	// otherCount stands too far before a list to be surely its own, as in "of the 56 subcarriers, Ng 1 sends".
	otherCount = text.Pattern(`(?s)\b\d+ ((?:(?:sub)?carriers|tones)\b[^:]{20})`)
	toneWords  = text.Pattern(`(?i)carrier|\btones?\b|scidx|\bng\b`)
)

// sentenceReach is the most text that is taken for a list's own sentence.
const sentenceReach = 300

// around returns a run's sentence: what leads up to it, and what follows it on its line.
func (p *passage) around(r run) (before, after string) {
	before = p.text[max(r.from-sentenceReach, p.done):r.from]
	if ends := sentenceEnd().FindAllStringIndex(before+"X", -1); ends != nil {
		before = before[min(ends[len(ends)-1][0]+1, len(before)):]
	}
	after, _, _ = strings.Cut(p.text[r.to:min(r.to+sentenceReach, len(p.text))], "\n")
	if end := sentenceEnd().FindStringIndex(after); end != nil {
		after = after[:end[0]]
	}
	if someList().MatchString(after) || angleName().MatchString(after) { // it leads up to the next list
		after = ""
	}
	return before, after
}

// site puts a run's own sentence first, and then the rest of its paragraph.
func (p *passage) site(f *finder, r run, cells *hint) site {
	before, after := p.around(r)
	sentence := newHint("its sentence", firm, otherCount().ReplaceAllString(before, "$1")+" … "+after)
	sentence.unsure = true
	inner := scope{cells, sentence}
	if p.above != nil {
		inner = append(inner, p.above)
	}
	line := p.lineOf(r.from)
	if len(p.outer) == 0 {
		inner = append(inner, newHint("the text before it", far, p.text[max(p.starts[line], r.from-4*sentenceReach):r.from]))
	}
	return f.site(p.rows[line].Place, append(inner, p.outer...))
}

// tonesIn reports whether a run was a list of subcarriers, readable or not.
func (f *finder) tonesIn(p *passage, r run) bool {
	text := p.text[r.from:r.to]
	before, _ := p.around(r)
	long := len(anyNumber().FindAllStringIndex(text, fewestTones)) == fewestTones
	if (!long || !r.steady) && !progression().MatchString(text) ||
		!signs().MatchString(text) && !toneWords().MatchString(before) && f.recent.first(func(m mentions) bool { return m.half }) == nil {
		return false
	}
	cells := slices.Concat(p.cells[p.lineOf(r.from) : p.lineOf(r.to)+1]...)
	s := p.site(f, r, fixedHint("its row", far, mentions{ngs: numbersIn(strings.Join(cells[max(len(cells)-2, 0):], " "))}))
	o, err := sketch(text, s.scope)
	if err == nil && !o.regular() && s.scope.atLeast(firm).first(func(m mentions) bool { return len(m.ngs) > 0 || m.dynamic }) == nil {
		return false
	}
	s.scope[0] = p.rowOf(r, o.step, len(o.tones))
	if s.scope.isOfOtherTones() || err != nil && s.scope.atLeast(far).first(func(m mentions) bool { return m.feedback }) == nil {
		return false
	}
	head, rest := p.text[max(r.from-20, p.done):r.from], p.text[r.to:min(r.to+2*sentenceReach, len(p.text))]
	p.done = r.to
	switch {
	case err != nil:
		f.addUnread(s, text, err.Error())
	case p.tangled(r, o):
		f.addUnread(s, text, "its lines seem to be mixed with those of another column; review the Word file, or paste the list")
	case goesOnAfter().MatchString(rest):
		f.addUnread(s, text, "the words after it add to the list or take from it; write the list out")
	case (o.low != o.high || strings.Contains(text, "±")) && (damageAfter().MatchString(rest) || damageBefore().MatchString(head)):
		f.addUnread(s, text, "it breaks off, so it may be an excerpt or a bad scan")
	default:
		f.addTones(s, toneList{outline: o, text: text, note: p.takeNote(rest, o), table: &p.table})
	}
	if widths := s.scope[0].read().widths; len(widths) > 0 {
		p.above = fixedHint("a row above", far, mentions{widths: widths})
	}
	return true
}

// isOfOtherTones reports whether the nearest text that tells speaks of pilots, training fields or
// the like, and not of feedback.
func (s scope) isOfOtherTones() bool {
	h := s.atLeast(far).first(func(m mentions) bool { return m.feedback || m.otherTones || len(m.ngs) > 0 })
	return h != nil && !h.read().feedback && len(h.read().ngs) == 0
}

// takeNote returns the note under a list. Without borders it could be one of the whole table, so it
// is taken only at Ng 1, whose rows have one each, and only if it names no width.
func (p *passage) takeNote(rest string, o outline) string {
	match := noteAfter().FindStringSubmatch(rest)
	if match == nil || o.step != 1 || strings.Contains(strings.ToLower(match[0]), "hz") {
		return ""
	}
	if next := toneRuns(match[1]); slices.ContainsFunc(next, func(r run) bool { return strings.Contains(match[1][r.from:r.to], "-") }) {
		return "" // it runs into the next row
	}
	p.done += len(match[0])
	return match[1]
}

// anglesIn reports whether a run was an order of angles, readable or not.
func (f *finder) anglesIn(p *passage, r run) bool {
	text := p.text[r.from:r.to]
	angles, err := pasted.Angles(text)
	s := p.site(f, r, p.rowOf(r, 0, len(angles)))
	shaped := s.scope.atLeast(firm).first(func(m mentions) bool { return len(m.shapes) > 0 }) != nil
	if err != nil || len(angles) < fewestAngles && (!shaped || len(angles) < 2) {
		return false
	}
	head, rest := p.text[max(r.from-20, p.done):r.from], p.text[r.to:min(r.to+20, len(p.text))]
	if p.done = r.to; moreAnglesBefore().MatchString(head) || moreAnglesAfter().MatchString(rest) {
		f.addUnread(s, text, "the order goes on with what cannot be read as an angle; write each one out")
	} else {
		f.addAngles(s, text, angles, false)
	}
	return true
}
