package main

import (
	"slices"
	"testing"

	"github.com/bfconform/bfconform/internal/cases/selection"
	"github.com/bfconform/bfconform/internal/dev/catching"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

func TestQuickCatchesEveryFaultAndEveryWrongCell(t *testing.T) {
	for _, p := range standard.PHYs() {
		t.Run(p.Name(), func(t *testing.T) {
			t.Parallel()
			probes := catching.Prepare(selection.Quick(selection.CasesOf(p.Name())))
			if missed := catching.Missed(p, probes); len(missed) > 0 {
				t.Errorf("--quick misses %d, such as %s", len(missed), missed[0])
			}
		})
	}
}

func TestQuickIsUnderAMegabyteForVHTAndHE(t *testing.T) {
	const largestID = 1<<31 - 1
	traffic, ops := 0, []string{}
	for _, c := range selection.Quick(vectors.Outline().Cases) {
		if c = c.Whole(); c.PHY() == "vht" || c.PHY() == "he" {
			// A reply is no longer than a request with the same content.
			traffic += len(protocol.RequestLine(largestID, c.Op, c.In)) + len(protocol.RequestLine(largestID, c.Refusal, c.Out))
			ops = append(ops, c.Op)
		}
	}
	t.Logf("%d cases, %d bytes", len(ops), traffic)
	if traffic >= 1e6 {
		t.Errorf("%d bytes of traffic", traffic)
	}
	for _, op := range protocol.Ops() {
		if op != protocol.Groupings && !slices.Contains(ops, op) {
			t.Errorf("no case of %s", op)
		}
	}
}
