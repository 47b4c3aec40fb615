package runner

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

func greeting(claims string) (Hello, error) {
	return ParseHello(Reply{Kind: Answered, Out: fmt.Appendf(nil, `{"protocol":1,"claims":%s}`, claims)})
}

func claiming(t *testing.T, claims string) Hello {
	t.Helper()
	hello, err := greeting(claims)
	if err != nil {
		t.Fatal(err)
	}
	return hello
}

func heCase(op, in string) *vectors.Case {
	return &vectors.Case{ID: "he/" + op + "/x", Op: op, In: json.RawMessage(`{"phy":"he",` + in + `}`)}
}

func TestAListOfOneMayBeWrittenAsItsElement(t *testing.T) {
	want := Claim{
		Ops: []string{"sound"}, Widths: []string{"80"}, Ng: []int{4}, Feedback: []string{"su"}, Codebooks: []int{1},
		MaxNr: 4, Shapes: [][2]int{{4, 2}}, FullBand: true, Omits: []string{"snr"}, Refusals: new(false),
	}
	written, _ := json.Marshal(want)
	for _, claim := range []string{
		string(written),
		`{"ops":"sound","widths":"80","ng":4,"feedback":"su","codebooks":1.0,"max_nr":4,"shapes":[4,2],"full_band":true,"omits":"snr","refusals":false}`,
		`{"Ops":"sound","widths":[80],"ng":4,"feedback":"su","codebooks":1,"MAX_NR":4.0,"max_nc":null,"shapes":[[4.0,2.0]],"full_band":true,"omits":"snr","refusals":false}`,
	} {
		hello, g := claiming(t, `{"he":`+claim+`,"vht":null}`), NewWithT(t)
		g.Expect(hello.Claims).To(Equal(map[string]Claim{"he": want}))
		g.Expect(hello.Warnings()).To(BeEmpty())
	}
}

func TestAMalformedClaimIsToldItsForm(t *testing.T) {
	for claims, want := range map[string]string{
		`{"he":true}`:                 "must be an object",
		`{"he":{"shapes":["4x2"]}}`:   "shapes must be a list of [nr, nc]",
		`{"he":{"shapes":[[4,2,1]]}}`: "shapes must be a list of [nr, nc]",
		`{"he":{"ng":[1.5]}}`:         "ng must be a list such as [1, 2], not [1.5]",
		`{"he":{"refusals":"no"}}`:    `refusals must be true or false, not "no"`,
		`{"VHT":{}}`:                  `did you mean "vht"?`,
	} {
		_, err := greeting(claims)
		NewWithT(t).Expect(err).To(MatchError(ContainSubstring(want)))
	}
}

func TestWhatAClaimMisspellsIsWarnedOf(t *testing.T) {
	for claims, want := range map[string]string{
		`"vht":{"maxnr":4}`:                   `vht: unknown member "maxnr"; did you mean "max_nr"?`,
		`"vht":{"puncturing":true}`:           `vht: unknown member "puncturing"; use ops, widths,`,
		`"vht":{"ops":["tone","groupings"]}`:  `vht: unknown operation "tone"; did you mean "tones"?`,
		`"vht":{"widths":["20MHz"]}`:          `vht: unknown width "20MHz"; did you mean "20"?`,
		`"he":{"ng":[1,4]}`:                   `he: unknown Ng "1"; use 4, 16`,
		`"vht":{"feedback":["cqi"]}`:          `vht: unknown feedback "cqi"; use su, mu`,
		`"vht":{"codebooks":[2]}`:             `vht: unknown codebook "2"; use 0, 1`,
		`"vht":{"omits":["snrs"]}`:            `vht: unknown member to omit "snrs"; did you mean "snr"?`,
		`"vht":{"shapes":[[2,4]]}`:            `vht: unknown shape [2, 4]; did you mean [4, 2]?`,
		`"cmmg":{"shapes":[[8,1]]}`:           `cmmg: unknown shape [8, 1]; Nr goes up to 4`,
		`"vht":{"shapes":[[8,1]],"max_nr":4}`: `vht: shape [8, 1] is above max_nr`,
		`"vht":{"max_nr":1}`:                  `vht: max_nr or max_nc leaves no matrix`,
		`"vht":{"ng":[],"omits":[]}`:          `vht: ng is an empty list`,
		`"802.11ax":{}`:                       `unknown PHY "802.11ax"; did you mean "he"?`,
		`"refusals":false`:                    `"refusals" stands outside any PHY`,
	} {
		NewWithT(t).Expect(claiming(t, `{"eht":{},`+claims+`}`).Warnings()).To(HaveExactElements(HavePrefix(want)))
	}
}

func TestClaimsNarrowTheCases(t *testing.T) {
	const whole, matrix = `"width":"20","ng":4,"ru_start":0,"ru_end":8`, `,"nr":4,"nc":2,"feedback":"su"`
	cqi, negative := heCase("decode", whole+`,"nr":1,"nc":2,"feedback":"cqi"`), heCase("size", `"width":"60","nr":9,"nc":1`)
	negative.Refusal = "no such width"
	for _, test := range []struct {
		claim string
		c     *vectors.Case
		want  string
	}{
		{`{"shapes":[[2,1],[4,2]]}`, heCase("size", whole+matrix), ""},
		{`{"shapes":[[4,1],[2,2]]}`, heCase("size", whole+matrix), "other shapes"},
		{`{"shapes":[[4,1]]}`, heCase("tones", whole), ""},
		{`{"shapes":[[4,2]]}`, cqi, ""},
		{`{"shapes":[[4,1]]}`, cqi, "other shapes"},
		{`{"full_band":true}`, heCase("tones", whole), ""},
		{`{"full_band":true}`, heCase("tones", strings.Replace(whole, "8", "7", 1)), "partial bands"},
		{`{"full_band":true}`, heCase("compress", matrix[1:]), ""},
		{`{"shapes":[[4,2]],"full_band":true,"refusals":true}`, negative, ""},
		{`{"refusals":false}`, negative, "input checks"},
		{`{"omits":["snr","cqi"]}`, heCase("decode", whole+matrix), ""},
		{`{"omits":["snr","cqi"]}`, cqi, "answers with cqi"},
		{`{"omits":["hex"]}`, heCase("encode", whole+matrix), "answers with hex"},
		{`{}`, heCase("sound", whole+matrix), "operation sound"},
		{`{"ops":"sound"}`, heCase("sound", whole+matrix), ""},
	} {
		NewWithT(t).Expect(claiming(t, `{"he":`+test.claim+`}`).Unclaimed(test.c)).To(Equal(test.want), test.claim)
	}
}

func TestOmittedMembersAreNotJudgedAndTheOthersAre(t *testing.T) {
	c, g := heCase("size", `"width":"20"`), NewWithT(t)
	c.Out = json.RawMessage(`{"report_bits":8,"mu_exclusive_bits":0,"octets":1}`)
	hello := claiming(t, `{"he":{"omits":"report_bits"}}`).Within(map[string]Claim{"he": {Omits: []string{"mu_exclusive_bits"}}})
	for out, want := range map[string]Status{`{"octets":1}`: Passed, `{"octets":1,"report_bits":7}`: Passed, `{"octets":2}`: Failed, `{}`: Failed} {
		g.Expect(Judge(hello.Expects(c), Reply{Kind: Answered, Out: json.RawMessage(out)}).Status).To(Equal(want), out)
	}
	g.Expect(string(c.Out)).To(ContainSubstring("report_bits"), "the vector itself must stay whole")
}

func TestAProfileDecidesWhatConcernsARun(t *testing.T) {
	hello := claiming(t, `{"he":{"widths":["20","80"]}}`).Within(map[string]Claim{"he": {Ops: []string{"tones", "sound"}, Widths: []string{"20", "40"}}})
	for _, test := range []struct {
		op, width string
		concerns  bool
		unclaimed string
	}{{"tones", "20", true, ""}, {"tones", "40", true, "width 40"}, {"tones", "80", false, "width 80"}, {"sound", "20", true, "operation sound"}} {
		c := heCase(test.op, `"width":"`+test.width+`"`)
		if hello.Concerns(c) != test.concerns || hello.Unclaimed(c) != test.unclaimed {
			t.Errorf("%+v: got %t and %q", test, hello.Concerns(c), hello.Unclaimed(c))
		}
	}
}

func TestTheMembersOfEveryAnswerAreKnownFromItsRequest(t *testing.T) {
	for _, c := range vectors.Outline().Cases {
		if c.Out == nil {
			continue
		}
		var names []string
		for _, m := range membersOf(c.Out) {
			names = append(names, m.name)
		}
		s := protocol.SettingsOf(c.Op, c.In, c.Out)
		want := slices.DeleteFunc(slices.Clone(s.AnswerMembers(c.Op)), func(name string) bool {
			return name == "disallowed_subchannels" && !slices.Contains(names, name) // it is optional
		})
		if !slices.Equal(slices.Sorted(slices.Values(names)), slices.Sorted(slices.Values(want))) {
			t.Fatalf("%s has %v, not %v", c.ID, names, want)
		}
	}
}
