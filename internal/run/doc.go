// Package run is the wing for the vendor's commands: run, export, compare and, in scaffold, init.
// It chooses the cases, starts the adapter or reads its recorded replies, has the suites' specs
// judge them, applies the known failures and makes the result. The room flat is the protocol as
// an HDL test bench reads and writes it.
package run
