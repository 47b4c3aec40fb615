package review

import (
	"fmt"
	"slices"

	"github.com/spf13/pflag"

	"github.com/bfconform/bfconform/internal/review/document"
	"github.com/bfconform/bfconform/internal/review/proposal"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/term"
)

// A Report is all that one call reviews.
type Report struct {
	Reviews []*Review // of proposals and of documents, in the order in which they were given
	Audits  []*Audit
	Inputs  []string // every file that was read
}

// Proposals returns the reviews that are not of a document.
func (r *Report) Proposals() []*Review {
	return slices.DeleteFunc(slices.Clone(r.Reviews), func(r *Review) bool { return r.Location != nil })
}

// Unread returns what could not be read in any of the documents.
func (r *Report) Unread() (list []Unread) {
	for _, a := range r.Audits {
		list = append(list, a.Unread...)
	}
	return list
}

// Gather reviews the files, each a document or a file of proposals, and then the proposals of the flags.
func Gather(files []string, flags *pflag.FlagSet) (*Report, error) {
	report, phy := &Report{Inputs: slices.Clone(files)}, proposal.LonePHY(flags)
	for _, path := range files {
		if err := report.addFile(path, phy); err != nil {
			return nil, err
		}
	}
	if phy != "" && len(report.Audits) > 0 {
		return report, nil
	}
	proposals, inputs, err := proposal.FromFlags(flags)
	if err != nil && len(files) > 0 {
		return nil, fmt.Errorf("flags make a proposal of their own and do not change a file's: %w", err)
	} else if err != nil {
		return nil, err
	}
	report.Inputs = append(report.Inputs, inputs...)
	return report, report.addProposals(proposals)
}

func (r *Report) addFile(path, phy string) error {
	raw, err := document.Load(path)
	if err != nil {
		return err
	}
	if path == "-" {
		path = "standard input"
	}
	if proposal.Recognize(path, raw) {
		proposals, err := proposal.Parse(path, raw)
		if err != nil {
			return err
		}
		return r.addProposals(proposals)
	}
	if phy != "" {
		p, err := standard.ParsePHY(phy)
		if err != nil {
			return fmt.Errorf("--phy: %w", err)
		}
		phy = p.Name()
	}
	a, err := auditFile(path, raw, phy)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	r.Audits, r.Reviews = append(r.Audits, a), append(r.Reviews, a.Reviews...)
	return nil
}

func auditFile(path string, raw []byte, phy string) (*Audit, error) {
	d, err := document.Parse(path, raw)
	if err != nil {
		return nil, err
	}
	return AuditOf(path, d, phy)
}

func (r *Report) addProposals(proposals []*proposal.Proposal) error {
	for _, p := range proposals {
		one, err := Of(p)
		if err != nil {
			return err
		}
		r.Reviews = append(r.Reviews, one)
	}
	return nil
}

// Unjudged names the first document that has nothing to judge, or is nil.
func (r *Report) Unjudged() error {
	for _, a := range r.Audits {
		if len(a.Reviews) == 0 && len(a.Unread) > 0 {
			return fmt.Errorf("%s: nothing could be judged, and %s could not be read; at %s: %s",
				a.File, term.Count(len(a.Unread), "place"), a.Unread[0].Place, a.Unread[0].Problem)
		} else if len(a.Reviews) == 0 {
			return fmt.Errorf("%s: nothing to judge: it has no list of subcarriers, table of start and end tones or order of angles; "+
				"give a single list with --tones @FILE, or see 'bfconform review --help' for a file of proposals", a.File)
		}
	}
	return nil
}
