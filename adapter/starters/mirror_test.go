package starters_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/standard/protocol"
)

// An exchange is the members of a request's `in`, and of the `out` that testdata/mirror gives.
type exchange struct{ op, in, out string }

func table(rows, columns int, cell func(i int) string) string {
	var list []string
	for row := range rows {
		var cells []string
		for column := range columns {
			cells = append(cells, cell(row*columns+column))
		}
		list = append(list, "["+strings.Join(cells, ",")+"]")
	}
	return "[" + strings.Join(list, ",") + "]"
}

func indices(rows, columns, limit int) string {
	return table(rows, columns, func(i int) string { return fmt.Sprint(i * 7 % limit) })
}

func decibels(rows, columns int) string {
	return table(rows, columns, func(i int) string { return fmt.Sprint(float64(i%61)/4 - 8) })
}

func entry(i int) string { return fmt.Sprintf("[%g,%g]", float64(i%999)/64, -float64(i%77)/512) }

func matrices(count, rows, columns int) string {
	var list []string
	for k := range count {
		list = append(list, table(rows, columns, func(i int) string { return entry(k*rows*columns + i) }))
	}
	return "[" + strings.Join(list, ",") + "]"
}

func mirrorExchanges() []exchange {
	const eight = `"nr":8,"nc":7,"feedback":"mu","codebook":1`
	v := `"v":` + table(8, 7, entry)
	long := strings.Repeat("a5", 11454*4)
	everyOp, _ := json.Marshal(slices.Sorted(slices.Values(protocol.Ops())))
	all := []exchange{
		{"hello", `"protocol":1`, `"protocol":1,"name":"a \"mirror\"\n","version":"1","claims":{"eht":{"ops":` + string(everyOp) + `},"vht":
			{"ops":["tones","size"],"widths":["20","80+80"],"ng":[1,2],"feedback":["su"],"codebooks":[0],"max_nr":4,"max_nc":2,
			"shapes":[[2,1],[4,2]],"full_band":true,"omits":["snr","delta_snr"],"refusals":false}}`},
		{"tones", `"phy":"he","width":"80+80","ng":16,"ru_start":3,"ru_end":73`, `"tones":[16,3,73,0],"segments":["L","L","H","H"]`},
		{"tones", `"phy":"eht","width":"320","ng":4,"partial_bw":511`, `"tones":[4,0,0,511]`},
		{"delta_tones", `"phy":"vht","width":"60","ng":3`, `"tones":[-3]`},
		{"angle_order", `"phy":"cmmg","nr":9,"nc":0`, `"angles":["psi90"]`},
		{"snr_encode", `"phy":"he","kind":"cqi","db":[-10.25,5.375e1,0,2500E-2,1e+2]`, `"codes":[-41,215,0,100,400]`},
		{"snr_decode", `"phy":"vht","kind":"delta","codes":[-1,0,65537]`, `"db":[-0.25,0,16384.25]`},
		{"angle_quantize", `"phy":"vht",` + eight + `,"phi":[-6.25,0.5],"psi":[1.50000000000000000000000001]`, `"phi":[-25,2],"psi":[6]`},
		{"angle_dequantize", `"phy":"vht",` + eight + `,"phi":[512,-1],"psi":[3]`, `"phi":[128,-0.25],"psi":[0.75]`},
		{"compress", `"phy":"he",` + eight + `,` + v, `"phi":[8],"psi":[7]`},
		{"decompress", `"phy":"he",` + eight + `,"phi":[8],"psi":[7]`, v},
		{"size", `"phy":"edmg","width":"8640","ng":0,"matrices":805,` + eight, `"report_bits":8,"mu_exclusive_bits":7,"octets":805`},
		{"segment", `"phy":"vht","max_octets":45816,"hex":"` + long + long + `"`,
			`"segments":[{"remaining":1,"first":true,"hex":"` + long + `"},{"remaining":0,"first":false,"hex":"` + long + `"}]`},
		{"segment", `"phy":"cmmg","max_octets":2,"hex":"0aBcDe"`, `"segments":[{"remaining":1,"hex":"0abc"},{"remaining":0,"hex":"de"}]`},
		{"reassemble", `"phy":"he","segments":[{"remaining":0,"first":false,"hex":"aa"},{"hex":"bbcc","first":true,"remaining":8}]`, `"hex":"00aa81bbcc"`},
		{"reassemble", `"phy":"cmmg","segments":[{"remaining":2,"hex":"aa"}]`, `"hex":"20aa"`},
		{"groupings", `"phy":"edmg","capability":16777216`, `"ng":[16777216]`},
	}
	for _, report := range [][2]string{
		{`"phy":"eht","width":"320","ng":4,"partial_bw":511`, `"snr":[-10,53.75,1,2,3,4,5,6],"phi":` + indices(1000, 28, 512) +
			`,"psi":` + indices(1000, 28, 128) + `,"delta_snr":` + decibels(1000, 8)},
		{`"phy":"he","width":"160","ng":4,"ru_start":0,"ru_end":73`, `"cqi":` + decibels(74, 8)},
		{`"phy":"edmg","width":"2160","ng":0,"matrices":3`, `"tones":[-177,-2,2,177],"phi":[[1],[2],[3],[-4]],"psi":[[5],[6],[7],[8]]`},
	} {
		config := report[0] + "," + eight
		all = append(all, exchange{"encode", config + "," + report[1], `"hex":"08"`},
			exchange{"decode", config + `,"hex":"` + strings.Repeat("ff", 60007) + `08"`, report[1]})
	}
	const widest, tones = `"phy":"eht","width":"320","ng":4,"partial_bw":511,` + eight, 3984
	snrs := `"snr":[1,2,3,4,5,6,7.25],"delta_snr":` + decibels(3, 7)
	all = append(all,
		exchange{"sound", widest + `,"h":` + matrices(tones, 8, 8) + `,"subcarriers":[` + strings.Repeat("-2,", tones-1) + `7]`, `"hex":"0807"`},
		exchange{"sound", widest + `,"h":` + matrices(2, 7, 8) + `,"subcarriers":[1,-2]`, `"hex":"08fe"`},
		exchange{"decode_v", strings.Replace(widest, `"nr":8,"nc":7`, `"nr":7,"nc":8`, 1) + `,"hex":"07"`, `"v":` + matrices(2, 7, 8)},
		exchange{"encode_v", widest + `,"v":` + matrices(5, 8, 7) + "," + snrs, `"hex":"08"`},
		exchange{"decode_v", widest + `,"hex":"08"`, `"v":` + matrices(5, 8, 7)},
		exchange{"decode", widest + `,"hex":"08"`, snrs})
	for _, control := range [][2]string{
		{"vht", `"width":"80+80","ng":2,"remaining":3,"first":true,"token":63`},
		{"he", `"width":"40","ng":16,"ru_start":1,"ru_end":17,"remaining":0,"first":false,"token":5`},
		{"he", `"width":"160","ng":4,"ru_start":1,"ru_end":2,"remaining":3,"first":true,"token":5,"disallowed_subchannels":0`},
		{"edmg", `"width":"6480","ng":8,"initiator":true,"fbck_type":4095,"compressed":false,"matrices":1023`},
		{"edmg", `"width":"4320","ng":0,"initiator":false,"fbck_type":0,"compressed":true,"matrices":0`},
		{"cmmg", `"width":"1080","ng":6,"remaining":7,"timestamp":16777215`},
		{"eht", `"width":"320","ng":16,"partial_bw":257,"remaining":1,"first":true,"token":2`},
	} {
		phy, members := `"phy":"`+control[0]+`",`, control[1]+","+eight
		all = append(all, exchange{"control_encode", phy + members, `"hex":"08"`}, exchange{"control_decode", phy + `"hex":"08"`, members})
	}
	return all
}

func expectEveryMemberReachesTheUserAndComesBack(t *testing.T, command []string, exchanges []exchange) {
	var requests strings.Builder
	for id, e := range exchanges {
		fmt.Fprintf(&requests, `{"in":{"new":[{"a":null}],%s},"op":%q,"id":%d}`+"\n", e.in, e.op, id)
	}
	for _, op := range protocol.Ops() {
		if !slices.ContainsFunc(exchanges, func(e exchange) bool { return e.op == op }) {
			t.Errorf("%s has no exchange", op)
		}
	}
	requests.WriteString(`{"id":1,"op":"snr_encode","in":{"phy":"he","kind":"average"}}` + "\n")
	requests.WriteString(`{"id":2,"op":"snr_decode","in":{"phy":"he","kind":"delta"}}` + "\n")

	g := NewWithT(t)
	replies := converse(t, command, requests.String())
	g.Expect(replies).To(HaveLen(len(exchanges) + 2))
	for _, claim := range replies[0]["out"].(map[string]any)["claims"].(map[string]any) {
		if ops := claim.(map[string]any)["ops"].([]any); len(ops) == len(protocol.Ops()) { // their order is free
			slices.SortFunc(ops, func(a, b any) int { return strings.Compare(a.(string), b.(string)) })
		}
	}
	for id, e := range exchanges {
		var want map[string]any
		g.Expect(json.Unmarshal(fmt.Appendf(nil, `{"id":%d,"out":{%s}}`, id, e.out), &want)).To(Succeed())
		if out, ok := replies[id]["out"].(map[string]any); ok { // an empty list may be absent
			maps.DeleteFunc(out, func(_ string, v any) bool { list, ok := v.([]any); return ok && len(list) == 0 })
		}
		if !reflect.DeepEqual(want, replies[id]) { // cmp alone takes seconds over the largest report
			t.Errorf("%s %.80s (-want +got):\n%s", e.op, e.in, cmp.Diff(want, replies[id]))
		}
	}
	g.Expect(replies[len(exchanges):]).To(Equal([]map[string]any{{"id": 1.0, "error": "no"}, {"id": 2.0, "unsupported": "no"}}))
}
