package runner

import (
	"encoding/json"

	"github.com/bfconform/bfconform/internal/cases/sounding"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

// judgeSound holds an answer against the channel, describes in j the rule that it breaks, and
// returns the standing at which that counts.
func judgeSound(c *vectors.Case, hex json.RawMessage, j *Judgement) vectors.Standing {
	var octets protocol.Hex
	if absent(hex) {
		j.Detail = "hex is missing"
		return c.Standing
	} else if json.Unmarshal(hex, &octets) != nil {
		j.Detail = notHex(hex)
		return c.Standing
	}
	in, _ := protocol.Parse(c.In) // the schema has checked it
	request, err := sounding.NewRequest(in)
	if err != nil {
		j.Detail = "the vector cannot be judged: " + err.Error()
		return vectors.Provisional
	}
	breach := request.Judge(octets)
	j.Detail = breach.Detail
	for _, rule := range c.Rules {
		if r := vectors.LookupRequirement(rule.Requirement); r != nil && rule.Rule == breach.Rule && c.Standing != vectors.Provisional {
			j.Requirement = r.ID
			return r.Standing
		}
	}
	if breach.Rule == protocol.PowerUnsplit {
		return vectors.Provisional
	}
	return c.Standing
}
