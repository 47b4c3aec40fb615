package document

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text/userfile"
)

// These bound the memory and the stack that a tree takes.
const (
	maxElements = 3_000_000
	maxDepth    = 256
)

var errTooComplex = errors.New("it has over 3,000,000 elements, or nests them over 256 deep; save the part to be reviewed as a file of its own")

// An element is known by its local name, which is the same in transitional and in strict files.
// Text is an element without a name.
type element struct {
	name       string
	text       string
	attributes []xml.Attr
	children   []*element
}

// child returns the first child of a name. It and attribute take nil for an element that is absent.
func (e *element) child(name string) *element {
	if e != nil {
		for _, c := range e.children {
			if c.name == name {
				return c
			}
		}
	}
	return nil
}

func (e *element) attribute(name string) string {
	if e != nil {
		for _, a := range e.attributes {
			if a.Name.Local == name {
				return a.Value
			}
		}
	}
	return ""
}

// all returns the elements of some names below e, however they are wrapped, but none inside another.
func (e *element) all(names ...string) (list []*element) {
	if e == nil {
		return nil
	}
	for _, c := range e.children {
		if slices.Contains(names, c.name) {
			list = append(list, c)
		} else {
			list = append(list, c.all(names...)...)
		}
	}
	return list
}

// parseXML returns an element that holds the root.
func parseXML(d *xml.Decoder) (*element, error) {
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	open := []*element{{}}
	for count := 0; count < maxElements && len(open) <= maxDepth; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return open[0], nil
		} else if err != nil {
			return nil, damaged(err)
		}
		parent := open[len(open)-1]
		switch t := token.(type) {
		case xml.StartElement:
			e := &element{name: t.Name.Local, attributes: t.Attr}
			parent.children, open, count = append(parent.children, e), append(open, e), count+1
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			parent.children, count = append(parent.children, &element{text: string(t)}), count+1
		}
	}
	return nil, errTooComplex
}

// parts are the files of a .docx or an .xlsx, by their names in lower case.
type parts map[string]*zip.File

// tree returns nil for a part that is absent.
func (p parts) tree(name string) (*element, error) {
	if p[name] == nil {
		return nil, nil
	}
	f, err := p[name].Open()
	if err != nil {
		return nil, damaged(err)
	}
	defer f.Close()
	return parseXML(xml.NewDecoder(userfile.NewReader(f)))
}

// related returns the name of the part of some kind that a part, or with "" the package, refers to.
func (p parts) related(from, kind string) (string, error) {
	folder, file := path.Split(from)
	relationships, err := p.tree(folder + "_rels/" + file + ".rels")
	for _, r := range relationships.all("Relationship") {
		if target := strings.ToLower(r.attribute("Target")); path.Base(r.attribute("Type")) == kind {
			if absolute, ok := strings.CutPrefix(target, "/"); ok {
				return absolute, nil
			}
			return path.Join(folder, target), nil
		}
	}
	return "", err
}
