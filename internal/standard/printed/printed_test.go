package printed

import (
	"encoding/json"
	"reflect"
	"testing"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func TestTheTablesAreThoseOfTheDocuments(t *testing.T) {
	for _, name := range []string{"angle-order", "vht-tones", "vht-delta-tones", "he-ru-bounds", "edmg-tones", "cmmg-tones"} {
		var outside Table[any]
		if err := json.Unmarshal([]byte(testenv.ReadFile(t, testenv.Shared(t, "tables", name+".json"))), &outside); err != nil {
			t.Fatal(err)
		}
		if own := load[any](name); len(own.Rows) == 0 || !reflect.DeepEqual(own.Rows, outside.Rows) {
			t.Errorf("%s differs", name)
		}
	}
}
