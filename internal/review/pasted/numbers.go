package pasted

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/reference"
)

// decimal takes a comma for a point only before one or two digits, where it cannot mark thousands.
const decimal = `([-+]? ?(?:\d+(?:\.\d+|,\d\d?)?|\.\d+)(?:e[-+]?\d+)?)`

var (
	numberPattern = text.Pattern(`^` + decimal + `(?: ?/ ?(\d+))?$`)
	rangePattern  = text.Pattern(`^(?:from )?[\[(]? ?` + decimal + ` ?(?:db)?(?: ?(?:to|…|\.\.\.?|;|:) ?|, | - )` + decimal + ` ?(?:db)? ?[\])]?(?: ?db)?$`)
)

// largest keeps later arithmetic finite. No quantity of a proposal comes near it.
const largest = 1e6

// Number reads a quantity such as "−10 dB", "0,25" or "1/4". Its unit, in lower case, is optional.
func Number(text, unit string) (float64, error) {
	match := numberPattern().FindStringSubmatch(strings.TrimSpace(strings.TrimSuffix(Plain(text), unit)))
	if match == nil {
		return 0, fmt.Errorf("%.40q is not a number", text)
	}
	value, err := strconv.ParseFloat(strings.NewReplacer(" ", "", ",", ".").Replace(match[1]), 64)
	if match[2] != "" && err == nil {
		var divisor float64
		divisor, err = strconv.ParseFloat(match[2], 64)
		value /= divisor
	}
	if err != nil || !(math.Abs(value) <= largest) {
		return 0, fmt.Errorf("%.40q is too large", text)
	}
	return value, nil
}

// Integer is Number for a whole one.
func Integer(text, unit string) (int, error) {
	value, err := Number(text, unit)
	if err == nil && value != math.Trunc(value) {
		return 0, fmt.Errorf("%.40q is not a whole number", text)
	}
	return int(value), err
}

// Range reads the two ends of a range such as "–10 dB to 53.75 dB".
func Range(text string) (ends [2]float64, err error) {
	plain := Plain(text)
	match := rangePattern().FindStringSubmatch(plain)
	if match == nil && strings.Count(plain, ",") == 1 { // so it is no decimal comma
		match = rangePattern().FindStringSubmatch(strings.Replace(plain, ",", ", ", 1))
	}
	if match == nil {
		return ends, fmt.Errorf(`cannot read %.40q as a range; write it like "-10 to 53.75"`, text)
	}
	if ends[0], err = Number(match[1], ""); err == nil {
		ends[1], err = Number(match[2], "")
	}
	return ends, err
}

var widthPattern = text.Pattern(`^(\d{1,6})(?:\.0)?(?:mhz)?(\+\d{1,6})?(?:mhz)?$`)

// Width reads a channel width such as 160, "80 + 80 MHz" or "2.16 GHz".
func Width(text string) (reference.Width, error) {
	plain := strings.ReplaceAll(Plain(text), " ", "")
	if ghz, err := Number(plain, "ghz"); err == nil && strings.HasSuffix(plain, "ghz") {
		plain = fmt.Sprintf("%.6g", 1000*ghz)
	}
	match := widthPattern().FindStringSubmatch(plain)
	if match == nil {
		return "", fmt.Errorf("%.40q is not a width; write it in MHz, like 160 or 80+80", text)
	}
	return reference.Width(match[1] + match[2]), nil
}
