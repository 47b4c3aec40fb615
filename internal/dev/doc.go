// Package dev is the wing for what no user runs: the generator of vectors and pages (generate), the
// release archives (dist), the guard on what is released (released), and what only tests use.
// Product code imports nothing of it.
//
// Its own files test the product from outside: as the manual tells a newcomer to use it, against
// what is released, and, for `make bench`, beside a baseline in one run.
package dev
