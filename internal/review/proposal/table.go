package proposal

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/bfconform/bfconform/internal/review/document"
	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/review/survey"
)

// FromMembers makes a proposal of what a survey found.
func FromMembers(members map[string]string) (*Proposal, error) {
	n := &node{shape: mapping}
	for _, name := range slices.Sorted(maps.Keys(members)) {
		n.items = append(n.items, &node{shape: scalar, key: name, text: members[name]})
	}
	return build(n)
}

// buildAll is build, but for a pasted table of start and end tones with several widths or Ngs. That
// makes a proposal for each, or for those that the width and Ng beside it choose.
func buildAll(n *node) ([]*Proposal, error) {
	var err error
	o := newObject(n, "", &err)
	nodes := []*node{n}
	if table := o.member(string(RUBounds)); table != nil && table.shape == scalar {
		if _, _, plain := pasted.Bounds(table.text); plain != nil || !o.has("width") || !o.has("ng") {
			nodes = columnsOf(o, table)
		}
	}
	var list []*Proposal
	for i := 0; i < len(nodes) && err == nil; i++ {
		var p *Proposal
		p, err = build(nodes[i])
		list = append(list, p)
	}
	return list, err
}

// columnsOf returns the proposal itself if the text is no such table.
func columnsOf(o *object, table *node) (nodes []*node) {
	d, err := document.Parse("", []byte(table.text))
	if err != nil {
		return []*node{o.node}
	}
	items, _ := survey.Find(d.Blocks, survey.Given{Ng: o.number("ng")}, maxPerFile)
	if !slices.ContainsFunc(items, func(item survey.Item) bool { return item.Members[string(RUBounds)] != "" }) {
		return []*node{o.node}
	}
	for _, item := range items {
		if item.Problem != "" {
			o.failAt(table, fmt.Errorf("%s of the text: %s", item.Place, item.Problem))
			continue
		}
		chosen, column := true, &node{shape: mapping, line: o.line}
		for _, name := range []string{"width", "ng", string(RUBounds)} {
			if given := o.member(name); given != nil && given != table {
				value, _ := pasted.Width(given.text)
				chosen = chosen && string(value) == item.Members[name]
				continue
			}
			column.items = append(column.items, &node{shape: scalar, key: name, text: item.Members[name], line: table.line, flag: table.flag})
		}
		for _, member := range o.items {
			if member != table {
				column.items = append(column.items, member)
			}
		}
		if chosen && item.Members[string(RUBounds)] != "" {
			nodes = append(nodes, column)
		}
	}
	if len(nodes) == 0 {
		o.failAt(table, errors.New("the table has no column for this width and Ng"))
	}
	return nodes
}
