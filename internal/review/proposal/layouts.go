package proposal

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

const (
	maxSubfields    = 64
	maxSubfieldBits = 30 // the widest that the reference codes
	maxSNRSets      = 16
)

// subfieldNames are the standard's names for subfields, where they are not the protocol's.
var subfieldNames = map[reference.Member][]string{
	reference.NcIndex:               {"nc index", "nc-1"},
	reference.NrIndex:               {"nr index", "nr-1"},
	reference.ChannelWidth:          {"channel width", "bw", "bandwidth", "ncb", "channels-1"},
	reference.Grouping:              {"grouping"},
	reference.CodebookInformation:   {"codebook information", "codebook info"},
	reference.FeedbackType:          {"feedback type", "mu", "su", "su/mu"},
	reference.Remaining:             {"remaining feedback segments", "remaining segments", "remaining matrix segments", "remaining matrix segment"},
	reference.First:                 {"first feedback segment", "first segment"},
	reference.Token:                 {"sounding dialog token number", "sounding dialog token", "sounding sequence number"},
	reference.Timestamp:             {"sounding timestamp"},
	reference.RUStart:               {"ru start index"},
	reference.RUEnd:                 {"ru end index"},
	reference.PartialBW:             {"partial bw info"},
	reference.Matrices:              {"number of feedback matrices"},
	reference.Initiator:             {"link type", "initiator link"},
	reference.FbckType:              {"mimo fbck-type"},
	reference.BitmapPresent:         {"disallowed subchannel bitmap present"},
	reference.DisallowedSubchannels: {"disallowed subchannel bitmap"},
	reference.Compressed:            nil,
	reference.Reserved:              nil,
}

// A subfield is written "Nc Index (3)", "nc: 3" or "Nc Index B0-B2", or with its bits first.
var (
	bitRange        = text.Pattern(`\(?\bb(\d{1,3})(?: ?(?:-|to|:)? ?b(\d{1,3}))?\b\)?`)
	namedWidth      = text.Pattern(`^(\pL.{0,39}?)(?:(?: ?[:=] ?| \(|\(| )(\d{1,3})(?: ?bits?)?\)?)?$`)
	betweenSubfield = text.Pattern(`[,;\n]`)
)

func (p *Proposal) readControl(o *object) {
	if octets := 0; read(o, "octets", &octets, integer(0, maxSubfields*maxSubfieldBits, "octets")) {
		p.Count = &octets
	}
	n := o.member("control")
	if n == nil {
		return
	}
	entries := subfieldTexts(n)
	if len(entries) == 0 || len(entries) > maxSubfields {
		o.failAt(n, fmt.Errorf("give 1 to %d subfields", maxSubfields))
		return
	}
	end := 0
	for _, text := range entries {
		s, err := subfield(text, end)
		o.failAt(n, err)
		p.Control, end = append(p.Control, s), s.Offset+s.Bits
	}
	if p.PHY != nil && !o.failed() {
		o.failAt(n, p.nameSubfields())
	}
}

// subfieldTexts takes text, a mapping of names to widths, or a list of either.
func subfieldTexts(n *node) (texts []string) {
	if n.shape == scalar {
		return slices.DeleteFunc(betweenSubfield().Split(n.text, -1), func(text string) bool { return strings.TrimSpace(text) == "" })
	}
	o := &object{node: n}
	if name, bits := o.find("name"), o.find("bits"); len(n.items) == 2 && name != nil && bits != nil {
		return []string{name.flat() + ": " + bits.flat()}
	}
	for _, item := range n.items {
		if n.shape == mapping {
			texts = append(texts, item.key+": "+item.flat())
		} else {
			texts = append(texts, subfieldTexts(item)...)
		}
	}
	return texts
}

// subfield reads one that starts at offset, unless it names its own bits.
func subfield(text string, offset int) (reference.Subfield, error) {
	plain := pasted.Plain(text)
	s, place := reference.Subfield{Offset: offset}, bitRange().FindStringSubmatch(plain)
	if place != nil {
		s.Offset, _ = strconv.Atoi(place[1])
		last, _ := strconv.Atoi(cmp.Or(place[2], place[1]))
		s.Bits, plain = last-s.Offset+1, pasted.Plain(strings.Replace(plain, place[0], "", 1))
	}
	match := namedWidth().FindStringSubmatch(strings.Trim(plain, ": "))
	if match == nil || place == nil && match[2] == "" {
		return s, fmt.Errorf("cannot read %.40q as a subfield; write it like \"Nc Index (3)\" or \"Nc Index B0-B2\"", text)
	}
	if bits, err := strconv.Atoi(match[2]); err == nil && place != nil && bits != s.Bits {
		return s, fmt.Errorf("%.40q has two widths; keep one", text)
	} else if err == nil {
		s.Bits = bits
	}
	if s.Bits < 1 || s.Bits > maxSubfieldBits {
		return s, fmt.Errorf("%.40q must have 1 to %d bits", text, maxSubfieldBits)
	}
	s.Member = reference.Member(match[1])
	for member, names := range subfieldNames {
		if slices.ContainsFunc(append(names, string(member)), func(name string) bool { return canonical(name) == canonical(match[1]) }) {
			s.Member = member
		}
	}
	return s, nil
}

// nameSubfields refuses a new name beside a missing one, since it may only be another word for it.
func (p *Proposal) nameSubfields() error {
	var added, missing []reference.Member
	for i, s := range p.Control {
		// EDMG's Feedback Type tells whether the feedback is compressed, and SU/MU comes before it.
		if s.Member == reference.FeedbackType && p.PHY.Has(reference.Compressed) && slices.ContainsFunc(p.Control[:i], is(s.Member)) {
			p.Control[i].Member = reference.Compressed
		}
		if _, known := subfieldNames[s.Member]; !known {
			added = append(added, s.Member)
		}
	}
	for _, s := range p.PHY.Definition().Control {
		if s.Member != reference.Reserved && !s.Optional && !slices.ContainsFunc(p.Control, is(s.Member)) {
			missing = append(missing, s.Member)
		}
	}
	if len(added) > 0 && len(missing) > 0 {
		return fmt.Errorf("%q is no subfield of %s, and could be another name for %s; use that name, or list both", added[0], p.PHYName, term.Join(missing))
	}
	return nil
}

func is(m reference.Member) func(reference.Subfield) bool {
	return func(s reference.Subfield) bool { return s.Member == m }
}

func (p *Proposal) readReport(top *object) {
	p.readChannel(top)
	o := top.object("report")
	if p.PHY != nil {
		p.SNRSets = AdoptedSNRSets(p.PHY)
	}
	first := "lower"
	sets, order := read(o, "snr_sets", &p.SNRSets, integer(0, maxSNRSets, "")), read(o, "first", &first, oneOf("lower", "higher"))
	if p.HigherFirst = first == "higher"; !sets && (!order || p.PHY == nil) {
		o.fail("snr_sets", "missing; give how many sets of average SNRs a report has")
	}
	o.finish()
}

// AdoptedSNRSets is how many sets of average SNRs a report of the PHY has.
func AdoptedSNRSets(p *reference.PHY) int {
	if p.Definition().MatricesOnly {
		return 0
	}
	return 1
}

// Parts is how many copies of a narrower channel the proposal's channel is made of.
func (p *Proposal) Parts() int {
	plan, _ := standard.PlanOf(p.Channels(), p.Width)
	if plan.Segmented {
		return 2
	}
	return max(len(plan.Centres), 1)
}
