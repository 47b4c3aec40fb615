package starters_test

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/standard/protocol"
)

func request(op, in string) string { return `{"id":7,"op":"` + op + `","in":{` + in + `}}` }

const shape = `"phy":"vht","nr":2,"nc":1,"feedback":"su","codebook":0`

// oddRequests has the member that each one's reply must hold.
var oddRequests = map[string]string{
	"\ufeff" + request("angle_order", shape) + "\r":                                    "out",
	` { "id" : 7 , "op" : "angle_order", "in" : { "phy":"\u0076ht","nr":2,"nc":1 } } `: "out",
	request("angle_order", shape+`,"new":{"a":["}\"\\",true,null,-1e5]}`):              "out",

	request("steer", shape):                             "unsupported",
	request("angle_order", `"phy":"uhr","nr":2,"nc":1`): "unsupported",

	`not JSON`: "error", `[1,2]`: "error", `null`: "error", `{}`: "error", `{"id":7,"op":"tones"`: "error", "\x00\xff": "error",
	`{"id":7,"op":"angle_order"}`:        "error",
	`{"id":7,"op":5,"in":{}}`:            "error",
	strings.Repeat("[", 100000):          "error",
	strings.Repeat(`{"a":`, 100000):      "error",
	request("angle_order", shape) + "}":  "error",
	request("angle_order", shape+","):    "error",
	request("angle_order", `"phy":"vht`): "error",

	request("angle_order", `"nr":2,"nc":1`):                                              "error",
	request("angle_order", `"phy":"vht","nr":-2,"nc":-3`):                                "error",
	request("angle_order", `"phy":"vht","nr":4294967298,"nc":1`):                         "error",
	request("angle_order", `"phy":"vht","nr":1e999,"nc":1`):                              "error",
	request("angle_order", `"phy":"vht","nr":2.5,"nc":1`):                                "error",
	request("angle_order", `"phy":"vht","nr":"2","nc":1`):                                "error",
	request("angle_order", `"phy":"vht","nr":2,"nc":true`):                               "error",
	request("angle_order", `"phy":"vht","nr":2,"nc":null`):                               "error",
	request("tones", `"phy":"he","width":"20","ng":4,"ru_end":8`):                        "error",
	request("tones", `"phy":"vht","width":20,"ng":4`):                                    "error",
	request("control_decode", `"phy":"vht","hex":"50841"`):                               "error",
	request("control_decode", `"phy":"vht","hex":"5084zz"`):                              "error",
	request("control_encode", shape+`,"width":"20","ng":1,"first":true`):                 "error",
	request("decompress", shape+`,"phi":[0.5],"psi":[0]`):                                "error",
	request("compress", shape+`,"v":[[[1]],[[0,0]]]`):                                    "error",
	request("sound", shape+`,"width":"20","ng":1,"subcarriers":[1],"h":[[[1,0],[0,1]]]`): "error",
	request("encode_v", shape+`,"width":"20","ng":1,"v":[[[[1,0]],[[0,0,0]]]]`):          "error",
	request("compress", shape+`,"v":[[[[1,0]],[[0,0]]]]`):                                "error",
	request("snr_decode", `"phy":"vht","kind":"average","codes":{"a":1}`):                "error",
	request("size", `"phy":"edmg","width":"2160","ng":0`+shape[len(`"phy":"vht"`):]):     "error",
}

func expectOddRequestsAnswered(t *testing.T, command []string) {
	g := NewWithT(t)
	var lines []string
	for line := range oddRequests {
		lines = append(lines, line)
	}
	// Blank lines get no reply, and the last line needs no line break.
	replies := converse(t, command, strings.Join(lines, "\n \r\n"))
	g.Expect(replies).To(HaveLen(len(lines)))
	for i, line := range lines {
		g.Expect(replies[i]).To(And(HaveLen(2), HaveKey("id"), HaveKey(oddRequests[line])), "%.200s", line)
	}
}

var token = regexp.MustCompile(`-?[0-9.]+|"[^"]*"|[][{},]`)

// damagedRequests are those of the golden vectors with one token changed, the same in every run.
func damagedRequests(count int) []string {
	replacements := []string{
		"", "-1", "0", "1", "9", "17", "128", "65536", "2147483647", "-2147483648", "1e18", "-1e300", "0.5", "null", "true", `""`, `"cqi"`,
		`"he"`, "[", "]", "{", "[]", "[[]]", ",0,", ",[],", `"` + strings.Repeat("ab", 140000) + `"`, strings.Repeat("1,", 40000) + "1",
	}
	const band = shape + `,"width":"20","ng":4,`
	requests := map[string][]string{ // those of the vectors are large
		protocol.Sound:   {request(protocol.Sound, band+`"subcarriers":[-1,1],"h":`+matrices(2, 2, 2))},
		protocol.EncodeV: {request(protocol.EncodeV, band+`"snr":[9],"v":[`+strings.Repeat("[[[1,0]],[[0,0]]],", 15)+`[[[0,0]],[[0,1]]]]`)},
		protocol.DecodeV: {request(protocol.DecodeV, band+`"hex":"`+strings.Repeat("02", 13)+`"`)},
	}
	for _, c := range storedCases() {
		if len(c.In) <= 4000 {
			requests[c.Op] = append(requests[c.Op], strings.TrimSpace(string(protocol.RequestLine(7, c.Op, c.In))))
		}
	}
	random, ops := rand.New(rand.NewPCG(1, 2)), protocol.Ops()
	var lines []string
	for i := range count {
		ofOp := requests[ops[i%len(ops)]]
		line := ofOp[random.IntN(len(ofOp))]
		tokens := token.FindAllStringIndex(line, -1)
		at := tokens[random.IntN(len(tokens))]
		lines = append(lines, line[:at[0]]+replacements[random.IntN(len(replacements))]+line[at[1]:])
	}
	return lines
}

func expectDamagedRequestsAnswered(t *testing.T, command []string, count int) {
	replies := converse(t, command, strings.Join(damagedRequests(count), "\n"))
	NewWithT(t).Expect(replies).To(And(HaveLen(count), HaveEach(And(HaveLen(2), HaveKey("id")))))
}
