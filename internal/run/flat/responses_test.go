package flat_test

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/run/flat"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// read takes the lines after the header, in which id 7 is that of a case.
func read(t testing.TB, c *vectors.Case, lines ...string) (records []*flat.Record, errs error) {
	r, err := flat.NewReader("bfconform responses 1", func(id int) *vectors.Case { return map[int]*vectors.Case{7: c}[id] })
	if err != nil {
		t.Fatal(err)
	}
	for n, line := range lines {
		record, err := r.Line(n+2, line)
		if errs = errors.Join(errs, err); record != nil {
			records = append(records, record)
		}
	}
	return records, errors.Join(errs, r.End())
}

func asking(op string) *vectors.Case {
	return &vectors.Case{Op: op, In: []byte(`{"phy":"vht","nr":3,"nc":1}`)}
}

// readReply takes the lines of one reply with | between them.
func readReply(t *testing.T, op, body string) ([]*flat.Record, error) {
	return read(t, asking(op), strings.Split("reply          7|"+body+"|end", "|")...)
}

func TestValuesAreReadAsTestBenchesWriteThem(t *testing.T) {
	for op, bodies := range map[string]map[string]string{
		protocol.Encode: {
			"hex 0e db e8": `{"hex":"0edbe8"}`, "hex 0EDBE8": `{"hex":"0edbe8"}`, "hex|e|db|e8": `{"hex":"0edbe8"}`, "hex 0e|hex db|hex e8": `{"hex":"0edbe8"}`,
			"hex [          3] 0x0e, 8'hdb, 'he8": `{"hex":"0edbe8"}`, "hex[0] 0e /* snr */ db // 12|# 34|\thex e8 #56": `{"hex":"0edbe8"}`,
			"hex 0e|UVM_INFO @ 10: 12|** Warning: 34|xmsim: *W,RNQUIE|db e8": `{"hex":"0edbe8"}`, "hex": `{"hex":""}`,
		},
		protocol.Decode:        {"phi 1 2|psi 3 4|phi 5 6|psi 7|snr 4294901760": `{"phi":[[1,2],[5,6]],"psi":[[3,4],[7]],"snr":[-1]}`},
		protocol.DecodeV:       {"v 65536 0 -32768 1|0 0": `{"v":[[[[1,0]],[[-0.5,0.0000152587890625]],[[0,0]]]]}`},
		protocol.ControlDecode: {"width 80|first 1|ng 4": `{"width":"80","first":true,"ng":4}`},
		protocol.Groupings:     {"ng 4": `{"ng":[4]}`},
	} {
		for body, want := range bodies {
			records, err := readReply(t, op, body)
			if err != nil || len(records) != 1 {
				t.Errorf("%q: %d replies, and %v", body, len(records), err)
				continue
			}
			NewWithT(t).Expect(records[0].Out).To(MatchJSON(want), body)
		}
	}
}

func TestWhatTheDesignDidWrongIsItsReply(t *testing.T) {
	for body, want := range map[string]runner.Reply{
		"hex 0e|hex 3X|hex zz":      {Kind: runner.Broken, Text: "value 2 of hex is 3X, in line 4"},
		"hex 0e32xx":                {Kind: runner.Broken, Text: "value 3 of hex"},
		"hex 0x":                    {Kind: runner.Broken, Text: "value 1 of hex is 0x"},
		"phi 1|          z":         {Kind: runner.Broken, Text: "value 2 of phi is z"},
		"hex 0e|broken no last":     {Kind: runner.Broken, Text: "no last"},
		"hex xx|error phi[3] is 64": {Kind: runner.Refused, Text: "phi[3] is 64"},
		"unsupported":               {Kind: runner.Unsupported},
	} {
		NewWithT(t).Expect(readReply(t, protocol.Decode, body)).To(HaveExactElements(
			And(HaveField("Kind", want.Kind), HaveField("Text", ContainSubstring(want.Text)))), body)
	}
}

func TestAFlawOfTheFileCostsOnlyItsReply(t *testing.T) {
	for body, cause := range map[string]string{
		"hex 0e3|end": "two hex digits", "hex 0e|1g|end": "two hex digits", "phi 1a|end": "no decimal integer", "snr 22.5|end": "times 65536",
		"first 2|end": "neither 0 nor 1", "hexx 0e|end": `"hexx" is no member`, "hex 0e": "has no end", "reply x|end": "id in decimal",
		"remaining 0|octets 1|hex 0e0e|end": "do not add up", "remaining 1 0|octets 2|hex 0e0e|end": "as many values",
	} {
		g := NewWithT(t)
		records, err := read(t, asking(protocol.Segment), strings.Split("reply 7|"+body+"|$finish called at 10|reply 8|end", "|")...)
		g.Expect(err).To(MatchError(ContainSubstring(cause)), body)
		g.Expect(records).To(HaveExactElements(HaveField("ID", 8)), body)
	}
}

func TestHello(t *testing.T) {
	g := NewWithT(t)
	records, err := read(t, nil, "reply 0", "name my C# model", "version 2", "claim 802.11ax", "claim vht ops sound", "claim vht widths 20 80+80",
		"claim vht shapes 2x1", "claim vht shapes 4x2", "claim vht ng 1", "claim vht refusals 0", "claim vht full_band true", "end")
	g.Expect(err).NotTo(HaveOccurred())
	hello, err := runner.ParseHello(records[0].Reply)
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(json.Marshal(hello)).To(MatchJSON(`{"name":"my C# model","version":"2","claims":{"he":{},
		"vht":{"ops":["sound"],"widths":["20","80+80"],"shapes":[[2,1],[4,2]],"ng":[1],"refusals":false,"full_band":true}}}`))
	for line, cause := range map[string]string{"name x": "claims no PHY", "claim vht ops": "claim takes", "claims vht": `no "claims"`, "claim ht": "ht"} {
		g.Expect(read(t, nil, "reply 0", line, "end")).Error().To(MatchError(ContainSubstring(cause)))
	}
}

func TestHeaders(t *testing.T) {
	g := NewWithT(t)
	for line, cause := range map[string]string{
		flat.Header: "it is the stimulus", "bfconform responses 2": "version 2", "bfconform responses 1 fraction_bits 14": "16 fraction bits", "reply   0": "must begin",
	} {
		g.Expect(flat.NewReader(line, nil)).Error().To(MatchError(ContainSubstring(cause)))
	}
	for _, line := range []string{"", "bfconform responses are below", "$ bfconform run", `{"id":0,"out":{"name":"bfconform responses 1"}}`} {
		g.Expect(flat.NewReader(line, nil)).To(BeNil())
	}
}

func FuzzResponses(f *testing.F) {
	f.Add(uint8(0), "reply 0\nclaim vht shapes 2x1\nend\nreply 7\nv [2] 1 x /* c */\nsegments L\nremaining 0\noctets 1\nhex 8'h0e\nend")
	f.Fuzz(func(t *testing.T, op uint8, text string) {
		records, _ := read(t, asking(protocol.Ops()[int(op)%len(protocol.Ops())]), strings.Split(text, "\n")...)
		for _, r := range records {
			if r.Out != nil && !json.Valid(r.Out) {
				t.Errorf("%q is not JSON", r.Out)
			}
		}
	})
}
