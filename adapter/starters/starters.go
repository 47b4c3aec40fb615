// Package starters embeds the adapters that `bfconform init` writes. It stands here, and not under
// internal, because a package can embed only what lies below it.
package starters

import "embed"

// Files has a folder for each language. The patterns leave out whatever a build adds to them.
//
//go:embed */README.md c/*.[ch] c/Makefile go/*.go python/*.py matlab/*.m systemverilog/*.sv* systemverilog/Makefile
var Files embed.FS
