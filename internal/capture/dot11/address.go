package dot11

import (
	"fmt"
	"net"
	"strings"
)

// An Address is a MAC address.
type Address [6]byte

// ParseAddress reads an address with colons, hyphens, dots or no separator.
func ParseAddress(text string) (Address, error) {
	octets, err := net.ParseMAC(strings.TrimSpace(text))
	if err != nil || len(octets) != len(Address{}) {
		return Address{}, fmt.Errorf("%q is not a MAC address; write it like 02:00:5e:10:00:01", text)
	}
	return Address(octets), nil
}

// Append appends the address as Wireshark writes it.
func (a Address) Append(text []byte) []byte {
	const digits = "0123456789abcdef"
	for _, octet := range a {
		text = append(text, digits[octet>>4], digits[octet&0xf], ':')
	}
	return text[:len(text)-1]
}

func (a Address) String() string { return string(a.Append(nil)) }

// IsGroup reports whether the address is that of several stations.
func (a Address) IsGroup() bool { return a[0]&1 != 0 }
