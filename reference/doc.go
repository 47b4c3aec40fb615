// Package reference is IEEE 802.11 compressed beamforming feedback as a library: subcarrier
// lists, angles, SNRs, reports, MIMO Control fields and segments. It needs only the standard
// library, and answers an invalid input with a [*FieldError], never with a panic.
//
// This package holds what the amendments share. Each subpackage (vht, he, edmg, cmmg, eht) holds
// what differs and returns a [PHY]. To read a frame's feedback:
//
//	control, n, err := vht.PHY().DecodeControl(body) // what the report looks like
//	layout, err := vht.PHY().Layout(control.Config)  // where each subfield lies
//	err = layout.Decode(body[n:], &report)           // its SNRs and angle indices
//	v, err := layout.V(&report, 0)                   // the first subcarrier's matrix
//
// A PHY and a Layout never change, so goroutines may share them.
package reference
