package protocol

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"slices"
)

// Parse reads an `in` or an `out`.
func Parse(raw []byte) (*Values, error) {
	v := new(Values)
	return v, json.Unmarshal(v.takeLongLists(raw), v)
}

// shortText is not worth a search for long lists.
const shortText = 256

// takeLongLists reads the regular lists of a flat object, and returns the object with a member of
// no meaning in the place of each.
func (v *Values) takeLongLists(raw []byte) (rest []byte) {
	if len(raw) < shortText || bytes.Count(raw, []byte("{")) != 1 || bytes.IndexByte(raw, '\\') >= 0 {
		return raw
	}
	for {
		// Without escapes, quotes come in pairs around each string.
		before, after, _ := bytes.Cut(raw, []byte(`"`))
		name, after, found := bytes.Cut(after, []byte(`"`))
		if !found {
			return append(rest, raw...)
		}
		if value, isMember := bytes.CutPrefix(after, []byte(":")); isMember {
			if b, length := readBlock(value); length > 0 && v.take(string(name), b) {
				rest, raw = append(append(rest, before...), `"":[]`...), value[length:]
				continue
			}
		}
		rest, raw = append(rest, raw[:len(raw)-len(after)]...), after
	}
}

// take sets a member, if the block has its shape.
func (v *Values) take(member string, b block) bool {
	rank := len(b.shape)
	switch matrices := rank == maxRank && b.shape[3] == 2; {
	case member == "phi" && rank == 2 && b.whole:
		v.Phi.Rows = rows(b.integers(), b.shape[1])
	case member == "psi" && rank == 2 && b.whole:
		v.Psi.Rows = rows(b.integers(), b.shape[1])
	case member == "delta_snr" && rank == 2:
		v.DeltaSNR = rows(b.numbers, b.shape[1])
	case member == "subcarriers" && rank == 1 && b.whole:
		v.Subcarriers = b.integers()
	case member == "v" && matrices:
		v.V.Each = b.matrices()
	case member == "h" && matrices:
		v.H = b.matrices()
	default:
		return false
	}
	return true
}

// JSON returns what json.Marshal would, and sooner. No number may be NaN or infinite.
func (v *Values) JSON() []byte {
	if v.Phi.Rows == nil && v.V.Each == nil && v.H == nil || v.CQI != nil || v.V.One != nil || v.Phi.List != nil || v.Psi.List != nil {
		text, _ := json.Marshal(v)
		return text
	}
	short := *v
	short.Phi, short.Psi, short.DeltaSNR, short.V, short.Subcarriers, short.H, short.Hex = Angles{}, Angles{}, nil, Matrices{}, nil, nil, nil
	text, _ := json.Marshal(&short)
	text = text[:len(text)-1]
	text = appendMember(text, "phi", v.Phi.Rows, appendIntegers)
	text = appendMember(text, "psi", v.Psi.Rows, appendIntegers)
	text = appendMember(text, "delta_snr", v.DeltaSNR, appendNumbers)
	text = appendMember(text, "v", v.V.Each, appendMatrix)
	text = appendMember(text, "subcarriers", v.Subcarriers, appendInteger)
	text = appendMember(text, "h", v.H, appendMatrix)
	if v.Hex != nil {
		text = append(hex.AppendEncode(append(text, `,"hex":"`...), v.Hex), '"')
	}
	return append(text, '}')
}

func appendMember[T any](object []byte, name string, list []T, element func([]byte, T) []byte) []byte {
	if list == nil {
		return object
	}
	if len(object) > len("{") {
		object = append(object, ',')
	}
	if len(list) > 0 {
		// Growing by steps would copy a long list several times.
		object = slices.Grow(object, (len(element(nil, list[0]))+2)*len(list)*9/8)
	}
	return appendList(append(object, `"`+name+`":`...), list, element)
}
