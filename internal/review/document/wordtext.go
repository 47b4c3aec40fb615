package document

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// A paragraph is the text of one as Word shows it.
type paragraph struct {
	text     strings.Builder
	anchored []Block // its text boxes, footnotes and comments
	joined   bool    // its end is deleted, so the next one continues it

	place, style string
	// struck is set where some text is struck through. An amendment shows its changes so, with
	// what it inserts underlined.
	struck bool
}

func (w *wordReader) paragraph(e *element, place string) *paragraph {
	properties := e.child("pPr")
	p := &paragraph{place: place, style: properties.child("pStyle").attribute("val"), joined: w.markedAbsent(properties.child("rPr"))}
	p.struck = slices.ContainsFunc(e.all("r"), func(run *element) bool { return w.isStruck(p, run) })
	w.inline(p, e)
	return p
}

// inline reads the runs below an element, through links, fields, controls and equations.
func (w *wordReader) inline(p *paragraph, parent *element) {
	for _, e := range parent.children {
		switch {
		case strings.HasSuffix(e.name, "Pr"), w.absent(e.name):
		case e.name == "r":
			w.run(p, e)
		case e.name == "d": // brackets in an equation, with a sign between their parts
			w.brackets(p, e)
		case e.name == "AlternateContent":
			w.inline(p, oneChoice(e))
		default:
			w.inline(p, e)
		}
	}
}

// oneChoice returns one of the forms in which the same content is stored.
func oneChoice(e *element) *element {
	return cmp.Or(e.child("Choice"), e.child("Fallback"), &element{})
}

func (w *wordReader) brackets(p *paragraph, e *element) {
	mark := func(name, otherwise string) string {
		if stated := e.child("dPr").child(name); stated != nil {
			return stated.attribute("val")
		}
		return otherwise
	}
	p.text.WriteString(mark("begChr", "("))
	for i, part := range e.all("e") {
		if i > 0 {
			p.text.WriteString(mark("sepChr", "|"))
		}
		w.inline(p, part)
	}
	p.text.WriteString(mark("endChr", ")"))
}

func (w *wordReader) run(p *paragraph, run *element) {
	hidden := isOn(w.property(p, run, "vanish"))
	if hidden || w.isStruck(p, run) && w.absent("del") || p.struck && isOn(w.property(p, run, "u")) && w.absent("ins") {
		return
	}
	fonts := w.property(p, run, "rFonts")
	symbol := isSymbol(cmp.Or(fonts.attribute("ascii"), fonts.attribute("hAnsi")))
	raised := w.property(p, run, "vertAlign").attribute("val") == "superscript"
	var content func(*element)
	content = func(parent *element) {
		for _, e := range parent.children {
			switch e.name {
			case "t", "delText":
				for _, piece := range e.children {
					p.text.WriteString(shown(piece.text, symbol, raised))
				}
			case "sym":
				p.text.WriteRune(symbolOf(e))
			case "AlternateContent":
				content(oneChoice(e))
			case "ins", "del": // in an equation, the mark is inside the run
				if !w.absent(e.name) {
					content(e)
				}
			case "drawing", "pict", "object":
				w.drawing(p, e)
			case "footnoteReference", "endnoteReference", "commentReference":
				w.aside(p, strings.TrimSuffix(e.name, "Reference"), e.attribute("id"))
			default:
				p.text.WriteString(characters[e.name])
			}
		}
	}
	content(run)
}

// characters are the elements that stand for one.
var characters = map[string]string{"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}

func isSymbol(font string) bool { return strings.HasPrefix(strings.ToLower(font), "symbol") }

// symbolArea is where Word keeps the characters of the Symbol font.
const symbolArea = 0xf000

// shown moves text in the Symbol font to its own area. Raised text is the mark of a note, and must
// not become a digit of the number before it; only a prime stays.
func shown(text string, symbol, raised bool) string {
	return strings.Map(func(r rune) rune {
		switch {
		case raised && !strings.ContainsRune("'′’", r):
			return -1
		case symbol && r >= ' ' && r <= 0xff && r != '\u00a0':
			return symbolArea + r
		}
		return r
	}, text)
}

func symbolOf(e *element) rune {
	code, err := strconv.ParseUint(e.attribute("char"), 16, 16)
	switch {
	case err != nil:
		return Object
	case code > 0xff && code&0xff00 != symbolArea:
		return rune(code)
	case isSymbol(e.attribute("font")):
		return symbolArea | rune(code&0xff)
	}
	return Object
}

func (w *wordReader) drawing(p *paragraph, e *element) {
	boxes := e.all("txbxContent")
	for _, box := range boxes {
		p.anchored = append(p.anchored, w.blocks(box, "a text box at "+p.place)...)
	}
	if len(boxes) == 0 {
		w.objects++
		p.text.WriteRune(Object)
	}
}

func (w *wordReader) aside(p *paragraph, kind, id string) {
	if e := w.asides[kind+" "+id]; e != nil && !w.taken[e] {
		w.taken[e] = true
		p.anchored = append(p.anchored, w.blocks(e, "the "+kind+" at "+p.place)...)
	}
}
