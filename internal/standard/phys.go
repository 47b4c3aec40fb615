package standard

import (
	"fmt"
	"strings"

	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/cmmg"
	"github.com/bfconform/bfconform/reference/edmg"
	"github.com/bfconform/bfconform/reference/eht"
	"github.com/bfconform/bfconform/reference/he"
	"github.com/bfconform/bfconform/reference/vht"
)

// PHYs returns the PHYs in the order in which they are shown.
func PHYs() []*reference.PHY {
	return []*reference.PHY{vht.PHY(), he.PHY(), edmg.PHY(), cmmg.PHY(), eht.PHY()}
}

// Names returns the names of PHYs.
func Names() []string {
	var names []string
	for _, p := range PHYs() {
		names = append(names, p.Name())
	}
	return names
}

// Lookup returns the PHY of an exact name. What a person typed goes through ParsePHY.
func Lookup(name string) (*reference.PHY, error) {
	for _, p := range PHYs() {
		if p.Name() == name {
			return p, nil
		}
	}
	return nil, fmt.Errorf("unknown PHY %q; use %s", name, strings.Join(Names(), ", "))
}
