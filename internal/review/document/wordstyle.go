package document

import (
	"cmp"
	"strings"
)

// maxBases ends a ring of styles that are based on each other.
const maxBases = 16

// inherited returns a property of a style, or of one that it is based on. group is rPr or pPr.
func (w *wordReader) inherited(id, group, name string) *element {
	for range maxBases {
		style := w.styles[id]
		if id == "" || style == nil {
			break
		}
		if e := style.child(group).child(name); e != nil {
			return e
		}
		id = style.child("basedOn").attribute("val")
	}
	return nil
}

// property returns what a run has of its own, by its style or by its paragraph's, or nil.
func (w *wordReader) property(p *paragraph, run *element, name string) *element {
	own := run.child("rPr")
	if e := own.child(name); e != nil {
		return e
	}
	return cmp.Or(w.inherited(own.child("rStyle").attribute("val"), "rPr", name), w.inherited(p.style, "rPr", name))
}

func isOn(property *element) bool {
	value := property.attribute("val")
	return property != nil && value != "0" && value != "false" && value != "off" && value != "none"
}

func (w *wordReader) isStruck(p *paragraph, run *element) bool {
	return isOn(w.property(p, run, "strike")) || isOn(w.property(p, run, "dstrike"))
}

// bodyLevel is the outline level of a paragraph that is no heading.
const bodyLevel = "9"

func (w *wordReader) isHeading(paragraph *element) bool {
	properties := paragraph.child("pPr")
	id := properties.child("pStyle").attribute("val")
	if level := cmp.Or(properties.child("outlineLvl"), w.inherited(id, "pPr", "outlineLvl")); level != nil {
		return level.attribute("val") != bodyLevel
	}
	return strings.HasPrefix(strings.ToLower(cmp.Or(w.styles[id].child("name").attribute("val"), id)), "heading")
}
