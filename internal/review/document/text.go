package document

import (
	"fmt"
	"html"
	"regexp"
	"strings"

	"github.com/bfconform/bfconform/internal/text"
)

// A tableReader reads a table that begins at lines[at], and returns the line after it. It returns no
// rows if none of its kind begins there.
type tableReader func(lines []string, at int) (rows []Row, next int)

func parseText(text string) (blocks []Block) {
	lines := strings.Split(strings.ReplaceAll(text, "\f", ""), "\n")
	for i := range lines { // as Markdown and mail quote
		for rest, quoted := lines[i], true; quoted; {
			lines[i] = rest
			rest, quoted = strings.CutPrefix(strings.TrimLeft(rest, " "), ">")
		}
	}
	readers := []tableReader{htmlTable, gridTable, pipeTable, ruledTable, tabbedTable, cellPerLineTable}
	for at := 0; at < len(lines); {
		var rows []Row
		next := at
		for _, read := range readers {
			if rows, next = read(lines, at); len(rows) > 0 {
				break
			}
		}
		if len(rows) > 0 {
			for _, row := range rows {
				for i := range row.Cells {
					row.Cells[i].Text = strings.TrimSpace(unmarked(row.Cells[i].Text))
				}
			}
			blocks, at = append(blocks, Block{Table: true, Rows: rows}), next
			continue
		}
		title, heading := strings.CutPrefix(strings.TrimLeft(lines[at], "#"), " ")
		if heading = heading && strings.HasPrefix(lines[at], "#"); !heading {
			title = lines[at]
		}
		row := line(linePlace(at), unmarked(title))
		row.Heading, at = heading, at+1
		blocks = addLine(blocks, row)
	}
	return blocks
}

func linePlace(at int) string { return fmt.Sprint("line ", at+1) }

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// markup is what Markdown, HTML and LaTeX put into a text, in the order in which it is undone.
var markup = []struct {
	pattern func() *regexp.Regexp
	with    string
}{
	{text.Pattern(`~~[^~]+~~|(?s:<(?:del|s)>.*?</(?:del|s)>)|<sup>[^<'′’]*</sup>|\[\^\w+\]|\^\w\^|\^\(\w\)`), ""},
	{text.Pattern("(?:\\\\? )?:sub:`([^`]*)`"), "$1"},
	{text.Pattern(`<br ?/?>`), "\n"},
	{text.Pattern(`</?(?:su[bp]|i|b|u|em|strong|ins|span|p)(?: [^<>]*)?>|\*\*|\\(?:text|math)[a-z]*|\\(?:left|right|hline)\b`), ""},
	{text.Pattern(`\[([^\[\]]*)\]\{\.[^{}]*\}`), "$1"},
	{text.Pattern(`(^|[^\w*])\*([^\s*](?:[^*]*[^\s*])?)\*`), "$1$2"},
	{text.Pattern(`(\pL)~([^~\s]+)~`), "$1$2"},
	{text.Pattern(`\\\\\s*$|(?m:\\$)|\\[,;! ]`), " "},
	{text.Pattern(`\\([-+.\[\]{}*_'"|#<>~])`), "$1"},
	{text.Pattern(`\\times\b`), "×"},
	{text.Pattern(`(^|[^-])--(\d)`), "$1-$2"},
}

// unmarked returns the text that a reader of the rendered page sees.
func unmarked(text string) string {
	if !strings.ContainsAny(text, "~<^*\\{&`") && !strings.Contains(text, "--") {
		return text
	}
	for _, m := range markup {
		text = m.pattern().ReplaceAllString(text, m.with)
	}
	return html.UnescapeString(text)
}
