package cases

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/vectors"
)

// A Draft is a case before it is tagged and answered.
type Draft struct {
	Name    string         // the id is PHY/op/Name
	Origin  vectors.Origin // generated, if empty
	Catches string
	Source  string
	Op      string
	In      *protocol.Values
	// Out is the answer where it comes from elsewhere than the reference, which must agree.
	Out *protocol.Values
	// Refusal is why In is invalid, in a negative case.
	Refusal string
	// Topics name requirements, without their PHY, that the case tests besides those whose scope
	// it is in. One that the PHY does not have is passed over.
	Topics []string
}

// Build returns the vector. It fails if the reference disagrees with the draft.
func (d Draft) Build() (*vectors.Case, error) {
	c := &vectors.Case{
		ID: d.In.PHY + "/" + d.Op + "/" + d.Name, Origin: d.Origin, Catches: d.Catches, Source: d.Source,
		Op: d.Op, Refusal: d.Refusal,
	}
	if c.Origin == "" {
		c.Origin = vectors.Generated
	}
	if err := d.answer(c); err != nil {
		return nil, fmt.Errorf("%s: %w", c.ID, err)
	}
	c.DeriveStanding()
	return c, nil
}

func (d Draft) answer(c *vectors.Case) error {
	c.In = d.In.JSON()
	out, err := oracle.Reference(d.Op, d.In)
	if d.Refusal != "" {
		if err == nil {
			return fmt.Errorf("the reference accepts it, although %s", d.Refusal)
		}
		topics := d.Topics
		if slices.Contains(topics, "mu-exclusive") && d.In.PadsMUExclusive(d.Op) {
			topics = append(slices.Clip(topics), protocol.MUExclusivePadding)
		}
		c.Requirements = Requirements(d.In.PHY, "", nil, topics...)
		return nil
	} else if err != nil {
		return err
	}
	roundForFile(out)
	c.Out = out.JSON()
	if d.Out != nil {
		given := d.Out.JSON()
		if !agree(given, d.Out, c.Out, out) {
			return fmt.Errorf("the reference answers %s, not %s", c.Out, given)
		}
		c.Out = given
	}
	settings := &d.In.Settings
	if d.Op == protocol.ControlDecode {
		settings = &out.Settings
	}
	c.Requirements = Requirements(d.In.PHY, d.Op, settings, d.Topics...)
	return addFreedom(c, d.In, out)
}

// Requirements returns the ids that a request tests, the main one first: a provisional one if
// there is any, since that decides what a mismatch means, or else the first topic, or else the
// first in the catalog. With nil settings only the topics count.
func Requirements(phy, op string, s *protocol.Settings, topics ...string) []string {
	var ids []string
	for _, topic := range topics {
		if r := vectors.LookupRequirement(phy + "-" + topic); r != nil {
			ids = append(ids, r.ID)
		}
	}
	if s != nil {
		for _, r := range vectors.LookupCatalog(phy).Requirements {
			padding := r.ID[len(phy)+1:] == protocol.MUExclusivePadding && s.PadsMUExclusive(op)
			if (padding || inScope(r.Scope, op, s)) && !slices.Contains(ids, r.ID) {
				ids = append(ids, r.ID)
			}
		}
	}
	if i := slices.IndexFunc(ids, isProvisional); i > 0 {
		main := ids[i]
		ids = slices.Insert(slices.Delete(ids, i, i+1), 0, main)
	}
	return ids
}

func isProvisional(id string) bool {
	return vectors.LookupRequirement(id).Standing == vectors.Provisional
}

// Unsettled reports whether a configuration may be neither asked for nor expected to be refused.
func Unsettled(s *protocol.Settings) bool {
	catalog := vectors.LookupCatalog(s.PHY)
	return catalog != nil && inScope(catalog.Unsettled, "", s)
}

// stepsOf has the steps of each whole-device operation, whose requirements it tests too.
var stepsOf = map[string][]string{
	protocol.Sound:   {protocol.Compress, protocol.Encode},
	protocol.EncodeV: {protocol.Compress, protocol.Encode},
	protocol.DecodeV: {protocol.Decode, protocol.Decompress},
}

func inScope(scopes []vectors.Scope, op string, s *protocol.Settings) bool {
	for i := range scopes {
		scope := &scopes[i]
		if (among(scope.Ops, &op) || slices.ContainsFunc(stepsOf[op], func(step string) bool { return slices.Contains(scope.Ops, step) })) &&
			among(scope.Widths, &s.Width) && among(scope.Ng, s.Ng.One) &&
			among(scope.Feedback, &s.Feedback) && among(scope.Codebooks, s.Codebook) &&
			among(scope.Kinds, &s.Kind) && protocol.Or(s.Nr) >= scope.MinNr {
			return true
		}
	}
	return false
}

func among[T comparable](list []T, value *T) bool {
	return len(list) == 0 || value != nil && slices.Contains(list, *value)
}
