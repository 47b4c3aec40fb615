package runner

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
)

var (
	replyStart   = regexp.MustCompile(`^\{\s*($|['"]?(id|out|error|unsupported)\b)`)
	requestStart = regexp.MustCompile(`^\{"id":\d+,"op":"`)
	replyMember  = regexp.MustCompile(`"(out|error|unsupported|crash)"\s*:`)

	// notFinite matches what Python, C, MATLAB and Go print for such a number. It also matches
	// strings, so that their content is passed over.
	notFinite = regexp.MustCompile(`"(?:[^"\\]|\\.)*"(\s*:)?|(?i:[-+]?(?:1\.#\w+|nan(?:\(\w*\))?|inf(?:inity)?))`)
)

// slips are the ways in which a line that was printed by hand misses being JSON. Each is matched at
// the place where parsing stopped, marked by a NUL.
var slips = []struct {
	at    *regexp.Regexp
	cause string
}{
	{regexp.MustCompile(`\x00'`), "strings take double quotes, so write it with a JSON library"},
	{regexp.MustCompile(`\x00(True|False|None)`), "JSON has true, false and null, so write it with a JSON library"},
	{regexp.MustCompile(`,\s*\x00[\]}]`), "no comma may follow the last element"},
	{regexp.MustCompile(`\}\s*\x00\{"id"`), "each reply must end with a line break"},
	{regexp.MustCompile(`[^\d.]0\x00[xX\d]`), "numbers are decimal, without leading zeros"},
	{regexp.MustCompile(`\d\.\x00|\x00\.\d`), "a decimal point needs a digit on each side"},
	{regexp.MustCompile(`\d\x00[ij]`), "a complex number is written [re, im]"},
	{regexp.MustCompile(`\d\s+\x00-?\d`), "the elements of a list need commas between them"},
	{regexp.MustCompile(`\{\s*\x00\w+\s*:`), "the names of members take double quotes"},
}

// withoutNotFinite puts null for each NaN and infinity, and says where the first was. An adapter
// that wrote one is wrong, but has not lost its place in the exchange.
func withoutNotFinite(line []byte) (mended []byte, cause string) {
	member := []byte("the reply")
	mended = notFinite.ReplaceAllFunc(line, func(token []byte) []byte {
		if token[0] == '"' {
			if name, isName := bytes.CutSuffix(token, []byte(":")); isName {
				member = bytes.Trim(name, "\" \t")
			}
			return token
		}
		if cause == "" {
			cause = fmt.Sprintf("%s holds %s, which is not a finite number and cannot be written in JSON", excerpt(member), excerpt(token))
		}
		return []byte("null")
	})
	return mended, cause
}

// notAReply says why a line is not a JSON object, and where, since a reply can be megabytes long.
func notAReply(line []byte, err error) error {
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	if !ok || !replyStart.Match(line) {
		return fmt.Errorf("a line that is not a JSON object: %s", excerpt(line))
	}
	const around = 30
	if err := json.NewDecoder(bytes.NewReader(line)).Decode(new(json.RawMessage)); errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("a reply that breaks off after %s; each must be whole on one line", line[max(len(line)-around, 0):])
	}
	at := int(syntax.Offset) - 1
	before, after := line[max(at-around, 0):at], line[at:min(at+around, len(line))]
	cause := syntax.Error()
	for _, slip := range slips {
		if slip.at.Match(fmt.Appendf(nil, "%s\x00%s", before, after)) {
			cause = slip.cause
			break
		}
	}
	return fmt.Errorf("a reply that is not JSON at byte %d, in %s%s: %s", at+1, before, after, cause)
}
