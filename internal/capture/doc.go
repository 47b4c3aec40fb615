// Package capture is the wing for sniffer captures: check, decode and vectors import. The package
// itself finds the reports in a capture and joins their segments. Its rooms read capture files
// (packet) and 802.11 frames (dot11), judge reports (check), write them out (export) and make
// captures (synth).
package capture
