package runner

import (
	"strings"
	"testing"
)

func TestANumberThatJSONLacksIsNamedAndKeepsItsID(t *testing.T) {
	for _, number := range []string{"NaN", "nan", "-nan", "-nan(ind)", "Infinity", "-Infinity", "inf", "+Inf", "1.#INF00", "-1.#IND"} {
		line := `{"id":7,"out":{"info":"a nan \" inf","snr":[1.5],"db" : [` + strings.Repeat("0.25,", 99) + number + `]}}`
		id, reply, err := ParseReply([]byte(line))
		if want := "db holds " + number + ", which is not a finite number"; err != nil || id != 7 || reply.Kind != Broken || !strings.HasPrefix(reply.Text, want) {
			t.Errorf("%s: got id %d, %+v, %v", number, id, reply, err)
		}
	}
}

func TestWhatIsNearlyJSONIsNamed(t *testing.T) {
	for line, cause := range map[string]string{
		`{'id': 1, 'out': {}}`:                   "strings take double quotes",
		`{"id":1,"out":{"first":True}}`:          "true, false and null",
		`{"id":1,"out":{"tones":[1,2,]}}`:        "at byte 29, in {\"id\":1,\"out\":{\"tones\":[1,2,]}}: no comma may follow",
		`{"id":1,"out":{}}{"id":2,"out":{}}`:     "must end with a line break",
		`{"id":1,"out":{"codes":[0x80]}}`:        "decimal",
		`{"id":1,"out":{"codes":[007]}}`:         "leading zeros",
		`{"id":1,"out":{"db":[1., 2.]}}`:         "a digit on each side",
		`{"id":1,"out":{"db":[-.5]}}`:            "a digit on each side",
		`{"id":1,"out":{"v":[[0.5j]]}}`:          "[re, im]",
		`{"id":1,"out":{"tones":[1 -2]}}`:        "need commas",
		`{id:1,out:{}}`:                          "names of members",
		`{"id":1,"out":{"tones":[1,2`:            "breaks off after",
		`{`:                                      "whole on one line",
		`{"id":1,"out":{"db":[1,info: reset`:     "invalid character 'i'",
		`inf`:                                    "not a JSON object: inf",
		`null`:                                   "not a JSON object: null",
		`{"out":{"db":[NaN]}}`:                   "without an integer id",
		`{"id":1,"crash":"it returned a tuple"}`: "the adapter failed: it returned a tuple",
	} {
		_, reply, err := ParseReply([]byte(line))
		if err != nil {
			reply = Reply{Kind: Broken, Text: err.Error()}
		}
		if reply.Kind != Broken || !strings.Contains(reply.Text, cause) {
			t.Errorf("%s: got %+v, want %q", line, reply, cause)
		}
	}
}

func FuzzParseReply(f *testing.F) {
	f.Add([]byte(`{"id":1,"out":{"db":[NaN,1.,'x']}}`))
	f.Fuzz(func(t *testing.T, line []byte) {
		if _, reply, err := ParseReply(line); err == nil && reply.Kind == Missing {
			t.Errorf("%q is neither a reply nor an error", line)
		}
	})
}
