package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/vectors"
)

// A table is a table, figure or equation of a PHY's edition, or one that its comments cite. A
// draft may give one number to several.
type table struct {
	phy, name, holds string
	topics           string // of the requirements that it states, or that took its place
}

var tables = []table{
	{"vht", "Table 7-X1", "the order of the angles, in place of Tables 7-3 to 7-7", "angle-order angle-order-5-to-8"},
	{"vht", "Table 7-X2", "the quantisation of the angles, formerly Table 7-8; its formulas were lost from the copy that was read", "quantization"},
	{"vht", "Table 7-X3", "the layout of the report, in place of Tables 7-9 to 7-11", "report-layout one-report"},
	{"vht", "Table 7-X4", "the subcarriers of each width and Ng", "tones tones-20-ng4 tones-160 tones-160-pilots one-report"},
	{"vht", "Table 7-X5", "the codes of the average SNR", "snr-average"},
	{"vht", "Table 7-X6", "the layout of the MU Exclusive report, whose caption says Table 7-11", "mu-exclusive snr-delta"},
	{"vht", "Equation 7-X3", "the delta SNR", "delta-measured"},
	{"vht", "Table 7-3", "in the earlier draft, the order of the angles up to Nr 4; now Table 7-X1", "angle-order"},
	{"vht", "Table 7-4", "in the earlier draft, the order of the angles at Nr 5; now Table 7-X1", "angle-order-5-to-8"},
	{"vht", "Table 7-5", "in the earlier draft, the order of the angles at Nr 6; now Table 7-X1", "angle-order-5-to-8"},
	{"vht", "Table 7-6", "in the earlier draft, the order of the angles at Nr 7; now Table 7-X1", "angle-order-5-to-8"},
	{"vht", "Table 7-7", "in the earlier draft, the order of the angles at Nr 8; now Table 7-X1", "angle-order-5-to-8"},
	{"vht", "Table 7-8", "in the earlier draft, the quantisation of the angles; now Table 7-X2", "quantization"},
	{"vht", "Table 7-9", "in the earlier draft, the report at 20 MHz; now Table 7-X3", "report-layout tones-20-ng4"},
	{"vht", "Table 7-10", "in the earlier draft, the report at 40 MHz; now Table 7-X3", "report-layout"},
	{"vht", "Table 7-11", "the layout of the MU Exclusive report, which the text also calls Table 7-X6", "mu-exclusive snr-delta"},
	{"vht", "Table 7-11", "in the earlier draft, the report at 80 MHz, from which 160 MHz was made; now Table 7-X3", "report-layout one-report tones-160"},
	{"vht", "Table 7-12", "the subcarriers of the delta SNRs", "delta-tones"},
	{"vht", "Table 7-12", "in the earlier draft, the subcarriers of the matrices; now Table 7-X4", "tones tones-20-ng4"},
	{"vht", "Table 7-13", "in the earlier draft, the layout of the MU Exclusive report; now Table 7-X6", "mu-exclusive"},
	{"vht", "Table 7-14", "in the earlier draft, the subcarriers of the delta SNRs; now Table 7-12", "delta-tones"},

	{"he", "Table 9-xxx", "the superset of subcarriers of each width and Ng", "tones tones-160 tones-dc"},
	{"he", "Table 9-xxy", "the start and end tones of each RU", "ru-bounds partial-band"},
	{"he", "Table 9-94b", "the layout of the report, which the comment resolution cites but does not give", "report-layout"},
	{"he", "Table 9-94c", "in D3.2, the start and end tones at Ng 4; now Table 9-xxy", "ru-bounds"},
	{"he", "Table 9-94d", "in D3.2, the start and end tones at Ng 16; now Table 9-xxy", "ru-bounds"},
	{"he", "Table 9-94e", "in D3.2, the subcarriers of 20 MHz; now Table 9-xxx", "tones"},

	{"edmg", "Table 17", "the elements of the MIMO BF Feedback frame", "report-layout control"},
	{"edmg", "Table 9-xxx", "the fields of the MIMO Feedback Control element", "control mu-initiator"},
	{"edmg", "Table 9-xxxx", "the subfields of Digital Fbck Control", "control grouping-codes codebooks"},
	{"edmg", "Figure 9-x", "the layout of Digital Fbck Control", "control"},
	{"edmg", "Table 9-xx", "the subcarriers of each width and Ng", "tones tones-misprinted"},
	{"edmg", "Table 9.xx", "the layout of the Digital BF Feedback element", "report-layout dynamic-grouping"},
	{"edmg", "Table 9-67", "the order of the angles", "angle-order"},
	{"edmg", "Table 9-68", "the quantisation of the angles; its formulas were lost from the copy that was read", "quantization"},
	{"edmg", "Figure 29", "the Beamforming Capability field", "groupings"},

	{"cmmg", "Figure 9-121d", "the layout of the control field, which was lost from the copy that was read", "control"},
	{"cmmg", "Table 9-76c", "the subfields of the control field", "control codebooks"},
	{"cmmg", "Table 9-76d", "the order of the angles", "angle-order"},
	{"cmmg", "Table 9-76e", "the quantisation of the angles", "quantization"},
	{"cmmg", "Table 9-76f", "the layout of the report", "report-layout"},
	{"cmmg", "Table 9-76g", "the subcarriers of each width and Ng", "tones tones-corrected"},
	{"cmmg", "Table 9-76h", "the codes of the average SNR", "snr-average"},
	{"cmmg", "Table 9-262ad", "the subfields of Transmit Beamforming Capabilities", "groupings"},
	{"cmmg", "Table 9-421ae", "the fields of the Compressed Beamforming frame", "report-layout control"},
}

// tableCitation takes a kind, in full or cut short, and a number. "7-x4" alone is a table.
var tableCitation = text.Pattern(`^(?:(tab|fig|eq)[a-z]*\.? ?(\d[\w.-]*?)|(\d+-\w+))\.?$`)

func looksLikeTable(name string) bool { return tableCitation().MatchString(name) }

func (t table) citedBy(name string) bool {
	m := tableCitation().FindStringSubmatch(name)
	if m == nil {
		return false
	}
	kind, number, _ := strings.Cut(strings.ToLower(t.name), " ")
	return kind == "table" && number == m[3] || strings.HasPrefix(kind, m[1]) && number == m[2]
}

func (e *Explainer) table(name string) (found bool) {
	for _, t := range tables {
		if !t.citedBy(name) || e.PHY != "" && t.phy != e.PHY {
			continue
		}
		found = true
		c := vectors.LookupCatalog(t.phy)
		var list []*vectors.Requirement
		var ids []string
		for topic := range strings.FieldsSeq(t.topics) {
			ids = append(ids, t.phy+"-"+topic)
			list = append(list, vectors.LookupRequirement(t.phy+"-"+topic))
		}
		tested := vectors.Case{Requirements: ids}
		e.section(t.name+", "+c.Title, append([]term.Fact{
			term.NewFact("Edition", c.Edition), term.NewFact("Holds", t.holds), term.NewFact("CIDs", term.Join(tested.CIDs())),
			briefly("Requires", list), errata(list...),
		}, e.tests(list, "--requirement "+strings.Join(ids, ","))...)...)
	}
	return found
}

func tableNames(phy string) (names []string) {
	for _, t := range tables {
		if t.phy == phy {
			names = append(names, t.name)
		}
	}
	return slices.Compact(names)
}

func (e *Explainer) unknownTable(name string) error {
	if names := tableNames(e.PHY); len(names) > 0 {
		return fmt.Errorf("%.80q is no table of the edition of %s that is tested; try %s", name, e.PHY, term.Join(names))
	}
	return fmt.Errorf("%.80q is no table of the editions that are tested; 'bfconform explain vht', or another PHY, lists theirs", name)
}
