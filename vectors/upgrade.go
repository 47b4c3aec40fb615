package vectors

import (
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
)

// upgrade gives a case that was stored before HE's MU Exclusive report and its padding were two
// requirements the second one, so that it stays provisional where it depends on the padding.
func (c *Case) upgrade() {
	padding := c.PHY() + "-" + protocol.MUExclusivePadding
	if LookupRequirement(padding) == nil || slices.Contains(c.Requirements, padding) || !slices.Contains(c.Requirements, c.PHY()+"-mu-exclusive") {
		return
	}
	if settings := protocol.SettingsOf(c.Op, c.In, c.Out); settings.PadsMUExclusive(c.Op) {
		c.Requirements = slices.Insert(c.Requirements, 0, padding)
	}
}
