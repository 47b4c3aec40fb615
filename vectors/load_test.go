package vectors

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

const validFile = `{"version":1,"phy":"vht","cases":[{"id":"vht/own","requirements":["vht-snr-average"],"origin":"worked","catches":"a slip",
"op":"snr_encode","in":{"phy":"vht","kind":"average","db":[22.1]},"out":{"codes":[0]},"any_of":{"codes":[[0,1]]}}]}`

func TestLoadNamesWhatIsWrongWithAFile(t *testing.T) {
	for _, test := range [][3]string{
		{`"catches"`, `"caches"`, "caches is not allowed"},
		{`"db"`, `"dB"`, "dB is not allowed"},
		{`"out":{"codes"`, `"out":{"code"`, "code is not allowed"},
		{`["vht-snr-average"]`, `[]`, "requirements"},
		{"vht-snr-average", "vht-snr", "has no requirement vht-snr"},
		{"vht-snr-average", "he-snr-average", "has no requirement he-snr-average"},
		{`"vht/own"`, `"he/own"`, "must begin with vht/"},
		{`"out"`, `"refusal":"too","out"`, "one and only one"},
		{`[[0,1]]`, `[[1,2]]`, "must allow each value"},
		{`"version":1`, `"version":2`, "upgrade"},
		{`"op":`, `op:`, "line 2 is not JSON"},
	} {
		_, err := LoadFS(fstest.MapFS{"own.json": {Data: []byte(strings.Replace(validFile, test[0], test[1], 1))}})
		if err == nil || !strings.Contains(err.Error(), test[2]) || !strings.HasPrefix(err.Error(), "own.json: ") {
			t.Errorf("with %s: got %v, want %q", test[1], err, test[2])
		}
	}
	file := &fstest.MapFile{Data: []byte(validFile)}
	if _, err := LoadFS(fstest.MapFS{"a.json": file, "b/a.json": file}); err == nil || !strings.Contains(err.Error(), "also in a.json") {
		t.Errorf("an id in two files: got %v", err)
	}
	set, err := LoadFS(fstest.MapFS{"a.json": file, "._a.json": {}, "notes.txt": {}, "vht.requirements.json": {}})
	if err != nil || len(set.Cases) != 1 || set.Cases[0].Standing != Normative {
		t.Errorf("got %v, %v", set, err)
	}
}

func TestLoadRefusesWhatWouldNotFitInMemory(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge.json")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, maxFileBytes+1)); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{path, filepath.Dir(path)} {
		if _, err := Load(name); err == nil || !strings.Contains(err.Error(), "huge.json is larger than 256 MB") {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if _, err := parseCase(3, []byte(`"`+strings.Repeat("x", maxCaseBytes)+`"`), "vht"); err == nil || !strings.Contains(err.Error(), "cases.3: it is larger than 16 MB") {
		t.Errorf("got %v", err)
	}
}

func TestLoadMakesARequestOneLineOfPlainIntegers(t *testing.T) {
	set, err := LoadFS(fstest.MapFS{"a.json": {Data: []byte(strings.Replace(validFile, "[22.1]", "[\n 22.0, 20.05]", 1))}})
	if want := `{"phy":"vht","kind":"average","db":[22,20.05]}`; err != nil || string(set.Cases[0].In) != want {
		t.Errorf("got %v, %v", set, err)
	}
}

// --case takes an id for a path too, and must still choose one case.
func TestNoIDIsAPathToAnother(t *testing.T) {
	ids := map[string]bool{}
	for _, c := range Builtin().Cases {
		ids[c.ID] = true
	}
	for id := range ids {
		for i := range id {
			if id[i] == '/' && ids[id[:i]] {
				t.Errorf("%s is below %s", id, id[:i])
			}
		}
	}
}

func TestEveryClauseAndCommentIsTiedToARequirement(t *testing.T) {
	cids := map[string][]int{
		"vht":  {36, 106, 560, 884, 932, 1019, 1020, 1021, 1129, 1130, 1131, 1132, 1134, 1323, 1324, 1346, 1406, 1407, 1408},
		"he":   {16165, 16260, 16272, 16743},
		"edmg": {1375, 1579, 1580, 1581, 1887, 1905, 1994, 2026},
	}
	for _, catalog := range Catalogs() {
		var all Case
		for _, r := range catalog.Requirements {
			all.Requirements = append(all.Requirements, r.ID)
		}
		var clauses []string
		for _, clause := range catalog.Clauses {
			clauses = append(clauses, clause.ID)
		}
		var comments []int
		for _, comment := range catalog.Comments {
			comments = append(comments, comment.CID)
		}
		if !slices.Equal(slices.Sorted(slices.Values(all.Clauses())), slices.Sorted(slices.Values(clauses))) {
			t.Errorf("%s has clauses %v, and requirements in %v", catalog.PHY, clauses, all.Clauses())
		}
		if !slices.Equal(all.CIDs(), comments) || !slices.Equal(comments, cids[catalog.PHY]) {
			t.Errorf("%s has comments %v, and requirements for %v", catalog.PHY, comments, all.CIDs())
		}
	}
}
