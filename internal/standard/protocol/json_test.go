package protocol

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
)

// FuzzParse holds the quick reading and writing of long lists to encoding/json's.
func FuzzParse(f *testing.F) {
	for _, members := range []string{
		`"phi":[[1,2],[3,4]],"psi":[[0],[511]],"delta_snr":[[-8,0.5],[7,1e1]],"hex":"00ff"`,
		`"phi":[[1,2],[3]]`, `"phi":[[1.0]]`, `"phi":[[01]]`, `"phi":[[1,]]`, `"phi":[[1] [2]]`, `"phi":[[1],2]`, `"phi":[[]]`, `"phi":[[1]]]`,
		`"subcarriers":[-2, 2],"h":[[[[0.1,-123.4]]],[[[1E-7,0.12345678901234567]]]]`, `"h":[[[[1,2,3]]]]`, `"h":[[[[1e999,0]]]]`, `"h":[[[[-,0]]]]`,
		`"v":[[[[1,0]],[[0,1]]]]`, `"v":[[[1,0]],[[0,1]]]`, `"x":{"phi":[[1]]}`, `"x":["phi":[[1]]]`, `"x":"\"phi\":[[1]]"`,
	} {
		f.Add(members)
	}
	f.Fuzz(func(t *testing.T, members string) {
		text := []byte(`{"width":"` + strings.Repeat("0", shortText) + `",` + members + `}`)
		want := new(Values)
		wantErr := json.Unmarshal(text, want)
		got, err := Parse(text)
		if (err != nil) != (wantErr != nil) {
			t.Fatalf("got %v, want %v", err, wantErr)
		}
		for _, name := range []string{"phi", "psi", "delta_snr", "subcarriers", "v", "h"} {
			if err != nil || strings.Count(strings.ToLower(members), `"`+name+`"`) > 1 {
				return // JSON does not say which of two members counts
			}
		}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
		var written, marshalled any
		standard, _ := json.Marshal(want)
		if json.Unmarshal(got.JSON(), &written) != nil || json.Unmarshal(standard, &marshalled) != nil {
			t.Fatalf("wrote %s", got.JSON())
		}
		if !strings.Contains(members, "null") && !reflect.DeepEqual(written, marshalled) {
			t.Fatalf("wrote %s, want %s", got.JSON(), standard)
		}
	})
}

func TestWithListsRestoresOnlyListsOfOneElement(t *testing.T) {
	for _, test := range [][3]string{
		{`{"snr":22.25}`, `{"snr":[1]}`, `{"snr":[22.25]}`},
		{`{"phi":[3,5]}`, `{"phi":[[0],[0]]}`, `{"phi":[[3],[5]]}`},
		{`{"cqi":[3,5]}`, `{"cqi":[[0,0]]}`, `{"cqi":[[3,5]]}`},
		{`{"cqi":3}`, `{"cqi":[[0]]}`, `{"cqi":[[3]]}`},
		{`{"v":[[1,0],[0,1]]}`, `{"v":[[[0,0]],[[0,0]]]}`, `{"v":[[[1,0]],[[0,1]]]}`},
		{`{"phi":[1,2,3,4]}`, `{"phi":[[0,0],[0,0]]}`, `{"phi":[[1],[2],[3],[4]]}`},
		{`{"phi": [[1],[2]]}`, `{"phi":[[0]]}`, `{"phi": [[1],[2]]}`},
		{`{"octets": [1], "snr": null}`, `{"octets":1,"snr":[1]}`, `{"octets": [1], "snr": null}`},
	} {
		if got := string(WithLists([]byte(test[0]), []byte(test[1]))); got != test[2] {
			t.Errorf("%s like %s: got %s, want %s", test[0], test[1], got, test[2])
		}
	}
}

func TestOnlyAPlainRequestIsSplitQuickly(t *testing.T) {
	id, op, in, ok := PlainRequest(TrimLine(RequestLine(7, Tones, []byte(`{"ng":1}`))))
	if !ok || string(id) != "7" || op != Tones || string(in) != `{"ng":1}` {
		t.Errorf("got %s, %s, %s, %t", id, op, in, ok)
	}
	for _, line := range []string{
		`{"id":7,"x":1,"op":"tones","in":{}}`, `{"id":7,"op":"tones","in":{},"x":{}}`, `{"id":7,"op":"t\u006fnes","in":{}}`, `{"id":7,"op":"tones","in":{}`,
	} {
		if _, _, _, ok := PlainRequest([]byte(line)); ok {
			t.Errorf("%s is not plain", line)
		}
	}
}
