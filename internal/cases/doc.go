// Package cases is the wing for making, checking, choosing and drawing cases. It turns a request
// into a vector, with the requirements that it tests and the answers that the standard allows, and
// makes the cases of sweeps and random runs one at a time, so that memory stays flat. Its rooms give
// the reference's answers (oracle), draw cases from fixed seeds (draw), make and judge the channels of
// `sound` (sounding) and choose among cases (selection).
package cases
