package protocol

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strconv"
)

// MaxLine is the longest line that either side reads, in bytes.
const MaxLine = 64 << 20

// HelloIn is the `in` of the first request, whose id is 0.
var HelloIn = []byte(`{"protocol":` + strconv.Itoa(Version) + `}`)

// TrimLine removes a byte-order mark and white space from around a line.
func TrimLine(line []byte) []byte {
	return bytes.TrimSpace(bytes.TrimPrefix(bytes.TrimSpace(line), []byte("\ufeff")))
}

// ErrLineTooLong is returned once a line has passed MaxLine.
var ErrLineTooLong = errors.New("a line longer than " + strconv.Itoa(MaxLine>>20) + " MB")

// ReadLine returns the next line, trimmed, in memory of its own. The last line needs no line break.
// With the reader's error comes what there was of the line.
func ReadLine(r *bufio.Reader) ([]byte, error) {
	// Pieces are joined only at the end, so that a line without one costs MaxLine and no more.
	var pieces [][]byte
	for length := 0; ; {
		piece, err := r.ReadSlice('\n')
		if length += len(piece); length > MaxLine+len("\r\n") {
			return nil, ErrLineTooLong
		}
		switch {
		case errors.Is(err, bufio.ErrBufferFull):
			pieces = append(pieces, bytes.Clone(piece))
			continue
		case errors.Is(err, io.EOF) && length > 0:
			err = nil
		}
		return TrimLine(bytes.Join(append(pieces, piece), nil)), err
	}
}

// RequestLine returns a request and its line break. op is one of Ops, and in is on one line.
func RequestLine(id int, op string, in []byte) []byte {
	line := strconv.AppendInt(append(make([]byte, 0, len(in)+64), `{"id":`...), int64(id), 10)
	line = append(append(append(line, `,"op":"`...), op...), `","in":`...)
	return append(append(line, in...), "}\n"...)
}

// PlainAnswer reads a reply of the commonest form, {"id":7,"out":{…}}, in one pass. A sweep
// reads millions of them.
func PlainAnswer(line []byte) (id int, out []byte, ok bool) {
	rest, opens := bytes.CutPrefix(line, []byte(`{"id":`))
	digits, rest, _ := bytes.Cut(rest, []byte(`,"out":`))
	out, closes := bytes.CutSuffix(rest, []byte("}"))
	if !opens || !closes || !bytes.HasPrefix(out, []byte("{")) || !json.Valid(digits) || !json.Valid(out) {
		return 0, nil, false
	}
	id, err := strconv.Atoi(string(digits))
	return id, out, err == nil
}

// PlainRequest splits a line that is as RequestLine writes it, in one pass over its JSON.
func PlainRequest(line []byte) (id []byte, op string, in []byte, ok bool) {
	rest, opens := bytes.CutPrefix(line, []byte(`{"id":`))
	id, rest, _ = bytes.Cut(rest, []byte(`,"op":"`))
	name, rest, _ := bytes.Cut(rest, []byte(`","in":`))
	in, closes := bytes.CutSuffix(rest, []byte("}"))
	return id, string(name), in, opens && closes && slices.Contains(Ops(), string(name)) && json.Valid(id) && json.Valid(in)
}

// greetingBytes is many times the longest reply to hello, and bounds the search for one.
const greetingBytes = 32 << 10

// GreetingIn returns the answer to hello from a line that holds more, or nil. A prompt, a stray NUL
// or the rest of an earlier reply has no line break to set it apart.
func GreetingIn(line []byte) []byte {
	line = line[max(len(line)-greetingBytes, 0):]
	for {
		start := bytes.IndexByte(line, '{')
		if start < 0 {
			return nil
		}
		var reply struct {
			ID  *float64
			Out struct{ Protocol, Claims json.RawMessage }
		}
		decoder := json.NewDecoder(bytes.NewReader(line[start:]))
		if decoder.Decode(&reply) == nil && reply.ID != nil && *reply.ID == 0 && (reply.Out.Protocol != nil || reply.Out.Claims != nil) {
			return line[start:][:decoder.InputOffset()]
		}
		line = line[start+1:]
	}
}
