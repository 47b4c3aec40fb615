package run

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/reports"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

func exchanged(c *vectors.Case, out string) *reports.Exchange {
	reply := runner.Reply{Kind: runner.Answered, Out: json.RawMessage(out)}
	return exchangeOf(c, reply, runner.Judge(c, reply))
}

func numbers(count int, value func(i int) any) string {
	list := make([]any, count)
	for i := range list {
		list[i] = value(i)
	}
	return compact(list)
}

func TestAnExchangeIsCutAtTheFirstWrongValueAndNotAtAnAllowedOne(t *testing.T) {
	c := &vectors.Case{
		ID: "vht/angle_dequantize/x", Op: "angle_dequantize",
		In:  fmt.Appendf(nil, `{"phy":"vht","phi":%s,"psi":[0]}`, numbers(60, func(i int) any { return 100 + i })),
		Out: fmt.Appendf(nil, `{"phi":%s,"psi":[1]}`, numbers(60, func(i int) any { return i })),
	}
	got := numbers(60, func(i int) any { return float64(i) + map[int]float64{5: 1e-4, 40: 0.5}[i] })
	NewWithT(t).Expect(exchanged(c, `{"psi":[1],"phi":`+got+`}`)).To(Equal(&reports.Exchange{
		Request:  []string{`angle_dequantize {"phy":"vht", "psi":[0]}`, "phi[37] to [43] of 60: [137,138,139,140,141,142,143]"},
		Answer:   []string{"phi[37] to [43] of 60: [37,38,39,40.5,41,42,43]"},
		Expected: []string{"phi[37] to [43] of 60: [37,38,39,40,41,42,43]"},
	}))
}

func TestAnExchangeStaysShortWhateverTheAnswer(t *testing.T) {
	long := strings.Repeat("ab", 5000)
	for _, c := range []*vectors.Case{
		{ID: "vht/reassemble/x", Op: "reassemble", In: []byte(`{"phy":"vht","segments":[{"hex":"` + long + `"}]}`), Out: []byte(`{"hex":"` + long + `"}`)},
		{ID: "vht/tones/x", Op: "tones", In: []byte(`{"phy":"vht"}`), Out: []byte(`{"tones":` + numbers(200, func(i int) any { return i }) + `}`)},
		{ID: "vht/tones/refuse", Op: "tones", In: []byte(`{"phy":"vht"}`), Refusal: "no width"},
	} {
		for _, out := range []string{`7`, `{}`, `[]`, `{"hex":"","tones":[]}`, `{"hex":[[]],"tones":{"a":"` + long + `"}}`, `{"hex":"` + long + `0","tones":"` + long + `"}`, `{"` + long + `":1}`} {
			e := exchanged(c, out)
			NewWithT(t).Expect([][]string{e.Request, e.Answer, e.Expected}).To(HaveEach(HaveEach(WithTransform(func(line string) int { return len(line) }, BeNumerically("<", 300)))))
		}
	}
}
