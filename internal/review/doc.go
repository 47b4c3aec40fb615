// Package review is the wing for the reviewer's commands: review and, in explain, explain and list.
// The package itself holds a proposal against the rules and what was adopted. Its rooms read pasted
// text (pasted), proposals (proposal) and whole documents (document), find a document's tables
// (survey), know the rules (rules), work out what would change (effect) and show the
// result (show).
package review
