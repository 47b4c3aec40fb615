package proposal

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/bfconform/bfconform/internal/text/userfile"
)

// flagMembers ties each flag to the member of a file that it stands for.
var flagMembers = []struct {
	flag, member, usage string
	// repeats allows the flag more than once, each time for a proposal of its own.
	repeats bool
	// fixed is the value of a flag that takes none.
	fixed string
}{
	{flag: "phy", member: "phy", usage: "the PHY's `name`; for a document, the one to take where it names none"},
	{flag: "width", member: "width", usage: "the channel width in `MHz`"},
	{flag: "ng", member: "ng", usage: "the grouping `Ng`"},
	{flag: "shift", member: "tone_shift.by", usage: "propose a narrower list shifted by ±`N`", repeats: true},
	{flag: "from", member: "tone_shift.from", usage: "the width in `MHz` whose list is shifted"},
	{flag: "tones", member: "tones", usage: "propose a `list` of subcarriers", repeats: true},
	{flag: "delta-tones", member: "delta_tones", usage: "propose a `list` of subcarriers for delta SNRs", repeats: true},
	{flag: "ng-prime", member: "ng_prime", usage: "the `spacing` Ng′ of delta SNRs, in place of --ng"},
	{flag: "count", member: "count", usage: "the count `N` that is printed beside the list"},
	{flag: "ru-start", member: "ru_start", usage: "the first `RU` of a list for part of the channel"},
	{flag: "ru-end", member: "ru_end", usage: "the last `RU` of such a list"},
	{flag: "partial-bw", member: "partial_bw", usage: "the Partial BW Info of such a list, as a `number`"},
	{flag: "ru-bounds", member: "ru_bounds", usage: "propose a `table` of start and end tones", repeats: true},
	{flag: "superset", member: "superset", usage: "the `list` that those tones are chosen from, if it is a new one"},
	{flag: "snr-offset", member: "snr.offset", usage: "propose an SNR of offset + code × step, with this offset in `dB`", repeats: true},
	{flag: "snr-step", member: "snr.step", usage: "its step in `dB`"},
	{flag: "snr-bits", member: "snr.bits", usage: "its width in `bits`"},
	{flag: "snr-signed", member: "snr.signed", usage: "its code is two's complement", fixed: "true"},
	{flag: "snr-unsigned", member: "snr.signed", usage: "its code is unsigned", fixed: "false"},
	{flag: "snr-range", member: "snr.range", usage: "the `range` that is claimed for it, such as '-10 to 53.75'"},
	{flag: "snr-kind", member: "snr.kind", usage: "the `kind` of SNR: average (the default), delta or cqi"},
	{flag: "angles", member: "angles", usage: "propose an order, as a `list` such as 'phi11, psi21'", repeats: true},
	{flag: "nr", member: "nr", usage: "the `rows` of that matrix"},
	{flag: "nc", member: "nc", usage: "the `columns` of that matrix"},
	{flag: "phi-bits", member: "angle_bits.phi", usage: "propose a codebook with these `bits` for φ"},
	{flag: "psi-bits", member: "angle_bits.psi", usage: "and these `bits` for ψ"},
	{flag: "feedback", member: "feedback", usage: "the codebook's feedback `type`: su or mu"},
	{flag: "codebook", member: "codebook", usage: "the `value` of Codebook Information"},
	{flag: "control", member: "control", usage: "propose a control field, as a `list` such as 'Nc Index (3), Nr Index (3)'", repeats: true},
	{flag: "octets", member: "octets", usage: "the `length` that is stated for it"},
	{flag: "snr-sets", member: "report.snr_sets", usage: "propose a report with `N` sets of average SNRs", repeats: true},
	{flag: "first", member: "report.first", usage: "the `part` of the channel that a report begins with: lower or higher"},
	{flag: "new-phy", member: "new_phy", usage: "the PHY is one that bfconform does not have", fixed: "true"},
	{flag: "edges", member: "plan.edges", usage: "a new channel's outermost `subcarriers`, such as ±122"},
	{flag: "dc", member: "plan.dc", usage: "its unused `subcarriers` around 0, such as '0, ±1'"},
	{flag: "pilots", member: "plan.pilots", usage: "its pilot `subcarriers`"},
	{flag: "nulls", member: "plan.nulls", usage: "its other unused `subcarriers`"},
	{flag: "centres", member: "plan.centres", usage: "the `subcarriers` on which copies of that plan are centred"},
}

// flagFor returns the first flag that sets a member or one inside it.
func flagFor(member string) string {
	for _, f := range flagMembers {
		if strings.HasPrefix(f.member+".", member+".") {
			return f.flag
		}
	}
	return member
}

// AddFlags adds the flags that make a proposal without a file.
func AddFlags(flags *pflag.FlagSet) {
	for _, f := range flagMembers {
		if f.fixed != "" {
			flags.Bool(f.flag, false, f.usage)
		} else {
			flags.StringArray(f.flag, nil, f.usage)
		}
	}
}

// LonePHY returns --phy if no other flag of a proposal is given. It is then about documents.
func LonePHY(flags *pflag.FlagSet) string {
	for _, f := range flagMembers {
		if flags.Changed(f.flag) != (f.flag == "phy") {
			return ""
		}
	}
	return strings.Join(flags.Lookup("phy").Value.(pflag.SliceValue).GetSlice(), ",")
}

// FromFlags returns the proposals that the flags make, and the files that they name as @FILE.
func FromFlags(flags *pflag.FlagSet) (list []*Proposal, files []string, err error) {
	values, proposals := map[string][]string{}, 0
	for _, f := range flagMembers {
		if !flags.Changed(f.flag) {
			continue
		}
		if f.fixed != "" {
			set, _ := flags.GetBool(f.flag)
			values[f.flag], proposals = []string{fmt.Sprint(set == (f.fixed == "true"))}, max(proposals, 1)
			continue
		}
		texts := slices.Clone(flags.Lookup(f.flag).Value.(pflag.SliceValue).GetSlice())
		if len(texts) > 1 && (!f.repeats || proposals > 1) {
			return nil, nil, fmt.Errorf("--%s is given more than once; put the proposals into files", f.flag)
		}
		for i, text := range texts {
			if path, ok := strings.CutPrefix(text, "@"); ok {
				content, err := userfile.Read(path, MaxFileSize)
				if err != nil {
					return nil, nil, fmt.Errorf("--%s: %w", f.flag, err)
				}
				texts[i], files = string(content), append(files, path)
			}
		}
		values[f.flag], proposals = texts, max(proposals, len(texts))
	}
	for i := range proposals {
		built, err := buildAll(flagNode(values, i))
		if err != nil {
			return nil, nil, err
		}
		list = append(list, built...)
	}
	return list, files, nil
}

// flagNode writes the i-th proposal as a file would hold it.
func flagNode(values map[string][]string, i int) *node {
	top := &node{shape: mapping}
	for _, f := range flagMembers {
		texts := values[f.flag]
		if texts == nil {
			continue
		}
		parent, key := top, f.member
		if outer, inner, nested := strings.Cut(f.member, "."); nested {
			if parent, key = (&object{node: top}).find(outer), inner; parent == nil {
				parent = &node{shape: mapping, key: outer, flag: f.flag}
				top.items = append(top.items, parent)
			}
		}
		parent.items = append(parent.items, &node{shape: scalar, key: key, text: texts[min(i, len(texts)-1)], flag: f.flag})
	}
	return top
}
