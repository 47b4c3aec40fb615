package protocol

import (
	"bytes"
	"encoding/json"
)

// WithLists returns an answer in which every list of one element that was written as that element,
// as MATLAB writes it, is a list again. expected says where the lists of one element are.
func WithLists(out, expected []byte) []byte {
	got, want := exact(out), exact(expected)
	restored, changed := withLists(got, want)
	if !changed {
		return out
	}
	text, _ := json.Marshal(restored) // it came from JSON
	return text
}

// exact keeps numbers as they were written.
func exact(text []byte) (value any) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	_ = decoder.Decode(&value) // what is not JSON has no lists
	return value
}

func withLists(got, want any) (restored any, changed bool) {
	switch want := want.(type) {
	case map[string]any:
		members, _ := got.(map[string]any)
		for name, member := range members {
			var mended bool
			members[name], mended = withLists(member, want[name])
			changed = changed || mended
		}
	case []any:
		if got == nil || len(want) == 0 {
			break
		}
		list, isList := got.([]any)
		// Where one element is expected, a longer list can only be that element.
		if _, nested := want[0].([]any); !isList || len(want) == 1 && len(list) > 1 && nested && depth(list) < depth(want) {
			list, changed = []any{got}, true
		}
		for i := range list {
			var mended bool
			list[i], mended = withLists(list[i], want[min(i, len(want)-1)])
			changed = changed || mended
		}
		return list, changed
	}
	return got, changed
}

func depth(value any) int {
	if list, isList := value.([]any); isList && len(list) > 0 {
		return 1 + depth(list[0])
	}
	return 0
}
