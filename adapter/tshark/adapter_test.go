package main

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func find(t *testing.T, program, series string) tshark {
	t.Helper()
	found, err := findTshark(program)
	if err != nil {
		t.Fatal(err)
	}
	if !strings.HasPrefix(found.version, series+".") {
		testenv.Missing(t, fmt.Sprintf("tshark %s, but %s is %s", series, program, found.version))
	}
	return found
}

func tshark40(t *testing.T) tshark { return find(t, testenv.Tool(t, "tshark"), "4.0") }
func tshark44(t *testing.T) tshark { return find(t, testenv.Tshark44(t), "4.4") }

// An exchange is a request and a part of its reply.
type exchange struct{ op, in, reply string }

func expectReplies(t *testing.T, peer tshark, exchanges []exchange) {
	t.Helper()
	var requests, output strings.Builder
	for id, e := range exchanges {
		fmt.Fprintf(&requests, `{"id":%d,"op":%q,"in":{%s}}`+"\r\n\n", id, e.op, e.in)
	}
	g := NewWithT(t)
	g.Expect(serve(peer, strings.NewReader(requests.String()), &output)).To(Succeed())
	replies := strings.Split(strings.TrimSpace(output.String()), "\n")
	g.Expect(replies).To(HaveLen(len(exchanges)))
	for id, e := range exchanges {
		if !strings.HasPrefix(replies[id], fmt.Sprintf(`{"id":%d,`, id)) || !strings.Contains(replies[id], e.reply) {
			t.Errorf("%s {%s}\nwant %s\ngot  %s", e.op, e.in, e.reply, replies[id])
		}
	}
}

func zeros(octets int) string { return strings.Repeat("00", octets) }

const (
	vht3x1 = `"phy":"vht","width":"20","ng":4,"nr":3,"nc":1,"feedback":"su","codebook":1,`
	heRU0  = `"phy":"he","width":"20","ng":16,"ru_start":0,"ru_end":0,"codebook":1,`
)

var (
	vhtReport  = vht3x1 + `"hex":"800e32e8` + zeros(37) + `"`
	heReport   = heRU0 + `"nr":2,"nc":1,"feedback":"su","hex":"7fc102000000"`
	he8x8      = heRU0 + `"nr":8,"nc":8,"feedback":"su","hex":"` + zeros(8+4*35) + `"`
	inEveryOne = []exchange{
		{"hello", `"protocol":1`, `"name":"Wireshark tshark","version":"4.`},
		{"encode", `"phy":"vht"`, `"unsupported"`},
		{"tones", `"phy":"cmmg","width":"540","ng":1`, `"unsupported"`},

		{"tones", `"phy":"vht","width":"20","ng":1`, `{"tones":[-28,-27,-26,-25,-24,-23,-22,-20,`},
		{"tones", `"phy":"vht","width":"20","ng":4`, `{"tones":[-28,-27,-26,-25,-24,-23,-22,-21,-20,-19,-18,-17,-16,-15,-14,-13]}`},
		{"tones", `"phy":"vht","width":"20","ng":3`, `"unsupported":"no frame can carry this ng to tshark"`},
		{"tones", `"phy":"vht","width":"80+80","ng":1`, `"unsupported":"tshark does not show a subcarrier's frequency segment"`},
		{"delta_tones", `"phy":"vht","width":"20","ng":4`, `{"tones":[-28,-20,-12,-4,-1,1,4,12,20,28]}`},
		{"delta_tones", `"phy":"vht","width":"160","ng":1`, `246,248,250]}`},
		{"tones", `"phy":"he","width":"20","ng":16,"ru_start":1,"ru_end":1`, `{"tones":[-96,-80,-64]}`},
		{"tones", `"phy":"he","width":"160","ng":4,"ru_start":0,"ru_end":73`, `{"tones":[]}`},
		{"tones", `"phy":"he","width":"40","ng":16,"ru_start":0,"ru_end":17`, `"error":"tshark lists the subcarriers -244, -228, … `},

		{"decode", vht3x1 + `"hex":"800e32e8"`, `Malformed Packet`},
		{"decode", heRU0 + `"nr":2,"nc":1,"feedback":"mu","hex":"` + zeros(11) + `"`, `"unsupported":"tshark does not show the values of delta SNRs"`},
		{"decode", heRU0 + `"nr":1,"nc":1,"feedback":"cqi","hex":"0500"`, `Wrong length indicated`},

		{"control_decode", `"phy":"vht","hex":"508414"`, `{"width":"40","ng":1,"nr":3,"nc":1,"feedback":"su","codebook":1,"remaining":0,"first":true,"token":5}`},
		{"control_decode", `"phy":"vht","hex":"ff7afc"`, `{"width":"160","ng":4,"nr":8,"nc":8,"feedback":"mu","codebook":0,"remaining":7,"first":false,"token":63}`},
		{"control_decode", `"phy":"he","hex":"9927024602"`,
			`{"width":"80","ng":16,"ru_start":2,"ru_end":12,"nr":4,"nc":2,"feedback":"mu","codebook":1,"remaining":2,"first":false,"token":9}`},
		{"control_decode", `"phy":"he","hex":"0188004402"`, `"nr":1,"nc":2,"feedback":"cqi"`},
		{"control_decode", `"phy":"vht","hex":"0b8000"`, `"nr":2,"nc":4`},
		{"control_decode", `"phy":"vht","hex":"088300"`, `"error":"tshark says: Grouping (Ng): Reserved (0x3)"`},
		{"control_decode", `"phy":"vht","hex":"5084"`, `Malformed Packet`},
		{"control_decode", `"phy":"he","hex":"08800004105500"`, `"unsupported":"tshark does not show the Disallowed Subchannel Bitmap"`},
	}
)

func TestPassesOnWhatTshark40Prints(t *testing.T) {
	t.Parallel()
	expectReplies(t, tshark40(t), append([]exchange{
		{"decode", vhtReport, `{"snr":[-10],"phi":[[3,35]],"psi":[[2,14]]}`},
		{"decode", heReport, `{"snr":[53.75],"phi":[[1],[0],[0],[0]],"psi":[[44],[0],[0],[0]]}`},
		{"decode", he8x8, `"unsupported":"tshark cuts its line of angles short"`},
	}, inEveryOne...))
}

func TestPassesOnWhatTshark44Prints(t *testing.T) {
	t.Parallel()
	expectReplies(t, tshark44(t), append([]exchange{
		{"decode", vhtReport, `{"snr":[-10],"phi":[[14,8],[14,0],`},
		{"decode", vhtReport, `"psi":[[3,8],[0,0],`},
		{"decode", heReport, `{"snr":[53.75],"phi":[[1],[0],[0],[0]],"psi":[[11],[0],[0],[0]]}`},
		{"decode", he8x8, `"psi":[[` + strings.Repeat("0,", 27) + `0],`},
	}, inEveryOne...))
}

func TestRuns(t *testing.T) {
	NewWithT(t).Expect(runs([]int{-122, -116, -100, -84, -68, -2, 2})).To(Equal("-122, -116, -100, … -68, -2, 2"))
}

func TestAMissingTsharkNamesTheRemedy(t *testing.T) {
	g := NewWithT(t)
	g.Expect(run("./absent", nil)).To(MatchError(MatchRegexp("cannot run ./absent.*--tshark")))
	g.Expect(run("tshark", []string{"other"})).To(MatchError(ContainSubstring(`unexpected argument "other"`)))
}
