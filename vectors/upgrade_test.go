package vectors

import (
	"fmt"
	"testing"
	"testing/fstest"
)

func TestAStoredMUVectorOfHEIsFirmUnlessItNeedsPadding(t *testing.T) {
	const file = `{"version":1,"phy":"he","cases":[{"id":"he/own","requirements":["he-mu-exclusive","he-report-layout"],"standing":"provisional",
"origin":"worked","catches":"a slip","op":"size","in":{"phy":"he","width":"20","ng":4,"ru_start":0,"ru_end":%d,"nr":2,"nc":1,"feedback":"mu","codebook":0},
"out":{"report_bits":0,"mu_exclusive_bits":0,"octets":0}}]}`
	// RUs 0 to 8 have 64 subcarriers and RUs 0 to 1 have 15, of 12 bits each.
	for ruEnd, want := range map[int]Standing{8: Corroborated, 1: Provisional} {
		set, err := LoadFS(fstest.MapFS{"a.json": {Data: fmt.Appendf(nil, file, ruEnd)}})
		if err != nil || set.Cases[0].Standing != want {
			t.Errorf("to RU %d: got %v, %v, want %s", ruEnd, set, err, want)
		}
	}
}
