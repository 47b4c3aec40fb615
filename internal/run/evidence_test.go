package run

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

func TestAReportToSoundIsDrawnOverTheBand(t *testing.T) {
	all, g := vectors.Outline().Cases, NewWithT(t)
	c := all[slices.IndexFunc(all, func(c *vectors.Case) bool {
		s := protocol.SettingsOf(c.Op, c.In, nil)
		return c.Op == protocol.Sound && c.PHY() == "vht" && protocol.Or(s.Nr) == 4 && protocol.Or(s.Nc) == 1
	})].Whole()
	right, err := protocol.Parse(c.Out)
	g.Expect(err).NotTo(HaveOccurred())
	evidence := func(octets []byte) *reports.Evidence {
		return (&record{reply: runner.Reply{Out: fmt.Appendf(nil, `{"hex":"%x"}`, octets)}}).evidence(c)
	}
	belowGain := func(e *reports.Evidence) (n int) {
		for i, received := range e.Curves[0].Received {
			if received < e.Curves[0].Low[i] {
				n++
			}
		}
		return n
	}
	zeros := evidence(make([]byte, len(right.Hex)))
	g.Expect(zeros.Curves[:2]).To(HaveExactElements(HaveField("Title", HavePrefix("Gain")), HaveField("Title", HavePrefix("SNR"))))
	g.Expect(belowGain(zeros)).To(BeNumerically(">", len(zeros.Curves[0].Tones)/2))
	g.Expect(json.Marshal(zeros)).NotTo(BeEmpty())
	g.Expect(belowGain(evidence(right.Hex))).To(BeZero())
	g.Expect(evidence(right.Hex[:1])).To(BeNil())
}
