package standard

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/bfconform/bfconform/reference"
)

// otherNames are the letters of each PHY's amendment, and then its Wi-Fi generations.
var otherNames = map[string][]string{
	"vht":  {"ac", "wifi5"},
	"he":   {"ax", "wifi6", "wifi6e"},
	"edmg": {"ay"},
	"cmmg": {"aj"},
	"eht":  {"be", "wifi7"},
}

// amendment finds the letters in "IEEE Std 802.11ac-2013", "P802.11ax/D3.2", "11ay" or "TGaj",
// once all but letters and digits are gone.
var amendment = regexp.MustCompile(`^(?:(?:ieee)?(?:std)?p?(?:802)?11|dot11|tg)([a-z]{2})(?:d?\d+)?$`)

// ParsePHY returns the PHY that a person means by a name: "VHT", "802.11ac", "11ac" or "Wi-Fi 5".
// Names on the wire and in stored files are exact, and go through Lookup.
func ParsePHY(name string) (*reference.PHY, error) {
	// Reports give a PHY two names, as in "HE (802.11ax)". They must agree.
	first, second, twice := strings.Cut(name, "(")
	if p := named(first); p != nil && (!twice || named(second) == p) {
		return p, nil
	}
	var choices []string
	for _, phy := range Names() {
		choices = append(choices, fmt.Sprintf("%s (802.11%s)", phy, otherNames[phy][0]))
	}
	return nil, fmt.Errorf("unknown PHY %.40q; use %s", name, strings.Join(choices, ", "))
}

func named(name string) *reference.PHY {
	name = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	name = amendment.ReplaceAllString(name, "$1")
	for _, p := range PHYs() {
		if p.Name() == name || slices.Contains(otherNames[p.Name()], name) {
			return p
		}
	}
	return nil
}
