package standard

import (
	"strings"
	"testing"
)

func TestParsePHYKnowsTheNamesInUse(t *testing.T) {
	for want, names := range map[string][]string{
		"vht":  {"vht", " VHT ", "ac", "11ac", ".11ac", "802.11ac", "80211AC", "IEEE Std 802.11ac™-2013", "TGac", "wifi5", "Wi-Fi 5", "VHT (802.11ac)"},
		"he":   {"HE", "ax", "11ax", "dot11ax", "P802.11ax/D3.2", "802.11 ax", "wifi6", "Wi‑Fi 6E", "wifi_6", "Wi-Fi 6 (802.11ax)"},
		"edmg": {"EDMG", "11ay", "TGay", "802.11ay-2021"},
		"cmmg": {"cmmg", "aj", "IEEE 802.11aj"},
		"eht":  {"eht", "be", "11be", "WiFi 7"},
	} {
		for _, name := range names {
			if p, err := ParsePHY(name); err != nil || p.Name() != want {
				t.Errorf("%q gives %v, %v; want %s", name, p, err, want)
			}
		}
	}
}

func TestParsePHYRefusesOtherPHYs(t *testing.T) {
	for _, name := range []string{"", "ht", "802.11n", "11ad", "11a", "802.11bn", "wifi", "wifi4", "wifi8", "802.11", "he6", "VHT (802.11ax)", "vht ax"} {
		if _, err := ParsePHY(name); err == nil || !strings.Contains(err.Error(), "vht (802.11ac), he (802.11ax)") {
			t.Errorf("%q gives %v, want an error that lists the PHYs", name, err)
		}
	}
}
