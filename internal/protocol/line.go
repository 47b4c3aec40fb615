package protocol

import (
	"bytes"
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

// RequestLine returns a request and its line break. op is one of Ops, and in is on one line.
func RequestLine(id int, op string, in []byte) []byte {
	line := strconv.AppendInt(append(make([]byte, 0, len(in)+64), `{"id":`...), int64(id), 10)
	line = append(append(append(line, `,"op":"`...), op...), `","in":`...)
	return append(append(line, in...), "}\n"...)
}
