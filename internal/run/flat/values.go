package flat

import (
	"encoding/json"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// errUnknown is a value with bits that are x or z, or VHDL's U.
var errUnknown = errors.New("unknown")

const unknownDigits = "xzu"

// hexPrefix is that of C or of a Verilog literal.
var hexPrefix = regexp.MustCompile(`^(0x|\d*'h)[0-9a-fxzu]`)

// parse appends the values of one word, as JSON or as pairs of hex digits.
func parse(values []string, k kind, text string) ([]string, error) {
	switch k {
	case word:
		quoted, _ := json.Marshal(text) // any string can be
		return append(values, string(quoted)), nil
	case octet:
		return parseOctets(values, strings.ToLower(text))
	}
	n, err := strconv.ParseInt(text, 10, 64)
	switch {
	case err != nil && strings.Trim(strings.ToLower(text), unknownDigits) == "":
		return values, errUnknown
	case err != nil && k == fixed:
		return values, errors.New("no integer; write a real number times 65536, rounded")
	case err != nil:
		return values, errors.New("no decimal integer")
	case k == flag && n != 0 && n != 1:
		return values, errors.New("neither 0 nor 1")
	case k == flag:
		return append(values, strconv.FormatBool(n == 1)), nil
	case n > math.MaxInt32 && n <= math.MaxUint32:
		n -= 1 << 32 // a word of 32 bits that was not declared signed
	}
	if k == fixed {
		return append(values, strconv.FormatFloat(float64(n)/one, 'f', -1, 64)), nil
	}
	return append(values, strconv.FormatInt(n, 10)), nil
}

// parseOctets takes one octet, even as %0h writes it, or several in a row.
func parseOctets(values []string, digits string) ([]string, error) {
	if len(digits) > 2 {
		if prefix := hexPrefix.FindStringSubmatch(digits); prefix != nil {
			digits = digits[len(prefix[1]):]
		}
	}
	if len(digits) == 1 {
		digits = "0" + digits
	}
	if strings.Trim(digits, "0123456789abcdef"+unknownDigits) != "" || len(digits)%2 != 0 {
		return values, errors.New("not octets of two hex digits each")
	}
	for ; digits != ""; digits = digits[2:] {
		if strings.ContainsAny(digits[:2], unknownDigits) {
			return values, errUnknown
		}
		values = append(values, digits[:2])
	}
	return values, nil
}
