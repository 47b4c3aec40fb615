// Package faults is the wing for what is wrong with an implementation: the catalogue of known
// mistakes, each laid over the reference, and, in diagnose, finding what explains a run's failures.
//
// A fault is a changed definition, or a layer around the answers, so the reference has no switches.
package faults
