package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// Config explains a configuration: its subcarriers, its angles and where each subfield lies.
func (e *Explainer) Config(q *Query) error {
	if err := e.checkPHY(); err != nil {
		return err
	}
	p, c, err := q.resolve(e.PHY)
	if err != nil {
		return err
	}
	layout, err := p.Layout(c)
	if err != nil {
		return err
	}
	catalog := vectors.LookupCatalog(p.Name())
	e.section(catalog.Title+": "+standard.DescribeConfig(p, c), slices.Concat(
		[]term.Fact{term.NewFact("Edition", catalog.Edition)}, doubts(p, c), contents(p, layout))...)

	e.section("MIMO Control field")
	e.row("bit", "octet.bit", "bits", "subfield")
	for _, s := range p.Definition().Control {
		name := string(s.Member)
		if s.Member == reference.NcIndex || s.Member == reference.NrIndex {
			name += " - 1"
		} else if s.Optional {
			name += ", if " + string(reference.BitmapPresent)
		}
		e.subfield(s.Offset, s.Bits, name)
	}
	e.section("Report, each subfield least significant bit first")
	e.row("bit", "octet.bit", "bits", "subfield")
	e.fields(layout)
	return nil
}

// doubts names the requirements behind a configuration that are provisional or have a note.
func doubts(p *reference.PHY, c reference.Config) []term.Fact {
	settings := &protocol.FromConfig(p, c).Settings
	var provisional, notes []string
	if cases.Unsettled(settings) {
		notes = append(notes, "It is unsettled whether this configuration is valid, so no vector tests it.")
	}
	for _, r := range vectors.LookupCatalog(p.Name()).Requirements {
		if !slices.ContainsFunc([]string{protocol.Tones, protocol.Encode, protocol.ControlEncode}, func(op string) bool {
			return slices.Contains(cases.Requirements(p.Name(), op, settings), r.ID)
		}) {
			continue
		}
		if r.Standing == vectors.Provisional {
			provisional = append(provisional, r.ID)
		} else if r.Note != "" {
			notes = append(notes, r.Rule+" "+r.Note)
		}
	}
	return []term.Fact{term.NewFact("Provisional", term.Join(provisional)), term.NewFact("Note", notes...)}
}

func contents(p *reference.PHY, layout *reference.Layout) []term.Fact {
	c, size := layout.Config(), layout.Size()
	length := fmt.Sprintf("%s: %d bits", term.Count(size.Octets, "octet"), size.ReportBits)
	if size.MUExclusiveBits > 0 {
		length += fmt.Sprintf(", and %d of the MU Exclusive report", size.MUExclusiveBits)
	}
	facts := []term.Fact{term.NewFact("Length", length+", before padding")}
	if c.Feedback == reference.CQI {
		return facts
	}
	list := func(tones []reference.Subcarrier) string {
		return fmt.Sprintf("%d: %s", len(tones), standard.ToneRuns(tones))
	}
	if c.Ng == reference.Dynamic {
		facts = append(facts, term.NewFact("Subcarriers", fmt.Sprintf("%d, which the report chooses and lists by their distances", c.Matrices+1)))
	} else {
		facts = append(facts, term.NewFact("Subcarriers", list(layout.Tones())))
	}
	if tones, err := p.DeltaTones(c.Band); err == nil && size.MUExclusiveBits > 0 {
		facts = append(facts, term.NewFact("Delta SNRs", list(tones)))
	}
	// The layout has already checked the shape and the codebook.
	angles, _ := p.AngleOrder(c.Nr, c.Nc)
	codebook, _ := p.Codebook(c.Feedback, c.Codebook)
	return append(facts, term.NewFact("Angles",
		fmt.Sprintf("%d: %s", len(angles), term.Join(angles)),
		fmt.Sprintf("φ in %d bits and ψ in %d, so %d bits a matrix", codebook.PhiBits, codebook.PsiBits, layout.Pairs()*(codebook.PhiBits+codebook.PsiBits))))
}

func (e *Explainer) row(bit, octet, bits any, name string) {
	fmt.Fprintf(e.Out, "  %7v  %9v  %7v  %s\n", bit, octet, bits, name)
}

func (e *Explainer) subfield(offset, bits int, name string) {
	e.row(offset, fmt.Sprintf("%d.%d", offset/8, offset%8), bits, name)
}

// fields shows each part of the report by its first subcarrier or RU and its last subfield.
func (e *Explainer) fields(layout *reference.Layout) {
	c, all := layout.Config(), slices.Collect(layout.Fields())
	part := func(f reference.Field) reference.FieldKind {
		if f.Kind == reference.PsiField {
			return reference.PhiField
		}
		return f.Kind
	}
	for len(all) > 0 {
		run := all
		if end := slices.IndexFunc(all, func(f reference.Field) bool { return part(f) != part(all[0]) }); end > 0 {
			run = all[:end]
		}
		all = all[len(run):]
		shown := c.Nc
		if run[0].Kind == reference.PhiField {
			shown = 2 * layout.Pairs()
		}
		if last := len(run) - 1; !e.All && last > shown+1 {
			for _, f := range run[:shown] {
				e.field(layout, f)
			}
			e.subfield(run[shown].Offset, run[last].Offset-run[shown].Offset, fmt.Sprintf("… %d more (--all lists them)", last-shown))
			run = run[last:]
		}
		for _, f := range run {
			e.field(layout, f)
		}
	}
}

// field counts the matrices where, as under dynamic grouping, their subcarriers are not known.
func (e *Explainer) field(layout *reference.Layout, f reference.Field) {
	name := f.String()
	if layout.Config().Ng == reference.Dynamic {
		matrix := f.Index / layout.Pairs()
		if f.Kind == reference.DistanceField {
			matrix = f.Index
		}
		name = strings.Replace(name, "subcarrier 0", fmt.Sprintf("subcarrier number %d", matrix+1), 1)
	}
	e.subfield(f.Offset, f.Bits, name)
}
