// Package faults is the wing for what is wrong with an implementation: the catalogue of known
// mistakes and the guesses at others, each laid over the reference, and, in diagnose, finding which of
// them explain a run's failures.
//
// A fault is a changed definition, or a layer around the answers, so the reference has no switches.
package faults
