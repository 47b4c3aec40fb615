// Package text is the ground wing: how text gets in from users and out to them, with no knowledge
// of 802.11. Its rooms read users' files and write files whole (userfile), and keep text as text in
// the terminal (term), in HTML (page) and in JUnit XML (junit). It imports no other wing.
package text
