package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
)

// facts are sentences about a tree on which a user may rely.
type facts map[string]bool

func (f facts) add(format string, args ...any) { f[fmt.Sprintf(format, args...)] = true }

// corrected are the facts of the released tree that were given up on purpose, each with its reason.
var corrected = map[string]string{
	"bfconform decode --format is by default jsonl": "it still is, unless the name given to -o says otherwise",
}

func (f facts) lostIn(now facts) (lost []string) {
	for fact := range f {
		if !now[fact] && corrected[fact] == "" {
			lost = append(lost, "no longer so: "+fact)
		}
	}
	slices.Sort(lost)
	return lost
}

// factsOf reads a command's outcome: its exit status and, of each JSON value that it printed, the
// members, the verdicts, the names in its lists, and which cases went well.
func factsOf(status int, printed []byte) (facts, error) {
	f := facts{}
	f.add("the exit status is %d", status)
	for values := json.NewDecoder(bytes.NewReader(printed)); values.More(); {
		var value any
		if err := values.Decode(&value); err != nil {
			return nil, fmt.Errorf("the output is not JSON: %w", err)
		}
		f.walk("", value)
	}
	return f, nil
}

func (f facts) walk(path string, value any) {
	switch value := value.(type) {
	case []any:
		for _, item := range value {
			f.walk(path+"[]", item)
		}
	case map[string]any:
		for name, member := range value {
			f.add("there is a member %s.%s", path, name)
			switch {
			case name == "verdict", name == "version" && path == "":
				f.add("%s.%s is %v", path, name, member)
			case name == "id", name == "cid", name == "name" && path == ".faults[]":
				f.add("%s has %v", path, member)
			case name == "status" && (member == "passed" || member == "known"):
				f.add("%v is %v", value["id"], member)
			}
			f.walk(path+"."+name, member)
		}
	}
}
