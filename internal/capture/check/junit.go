package check

import (
	"fmt"
	"io"
	"slices"

	"github.com/bfconform/bfconform/internal/text/junit"
	"github.com/bfconform/bfconform/internal/text/term"
)

// WriteJUnit writes a suite for each capture. It has a case for reading the file, one for each
// transmitter's violations, and one for its advisories if it has any. Names do not depend on what
// was found, so that a CI system can follow a case from run to run.
func (r *Result) WriteJUnit(w io.Writer) error {
	var suites []junit.Suite
	if r.Trouble != nil {
		suites = append(suites, junit.Suite{Name: "bfconform", Cases: []junit.Case{
			{Name: "reports", Class: "bfconform", Error: &junit.Message{Summary: term.Safe(r.Trouble.Error())}},
		}})
	}
	for _, file := range r.Captures {
		suite := junit.Suite{Name: term.Safe(file.Name), Cases: []junit.Case{r.readingCase(file)}}
		for _, edition := range r.Covers {
			suite.Properties = append(suite.Properties, junit.Property{Name: "edition." + edition.PHY, Value: edition.Edition})
		}
		for _, t := range file.Transmitters {
			c := junit.Case{Name: t.Address, Class: suite.Name, Failure: message(t.Violations)}
			for _, config := range t.Configurations {
				c.Output += fmt.Sprintf("%s: %s\n", term.Count(config.Count, "report"), config.Name)
			}
			for _, note := range t.Notes {
				c.Output += "note: " + note.detail()
			}
			suite.Cases = append(suite.Cases, c)
			if advice := message(t.Advisories); advice != nil && r.Strict {
				suite.Cases = append(suite.Cases, junit.Case{Name: t.Address + " provisional", Class: suite.Name, Failure: advice})
			} else if advice != nil {
				suite.Cases = append(suite.Cases, junit.Case{Name: t.Address + " provisional", Class: suite.Name, Skipped: advice})
			}
		}
		suites = append(suites, suite)
	}
	return junit.Write(w, "bfconform check", suites)
}

func (r *Result) readingCase(file *Capture) junit.Case {
	c := junit.Case{Name: "capture", Class: term.Safe(file.Name)}
	lines := slices.Clone(file.Warnings)
	for _, a := range file.SetAside {
		lines = append(lines, a.String())
	}
	for _, s := range file.Soundings {
		lines = append(lines, s.String())
	}
	for _, line := range lines {
		c.Output += line + "\n"
	}
	switch empty := (&junit.Message{Summary: "no feedback to judge", Text: c.Output}); {
	case file.Error != "":
		c.Error = &junit.Message{Summary: term.Safe(file.Error)}
	case r.Summary.Reports == 0:
		c.Error = empty
	case file.Feedback == 0:
		c.Skipped = empty
	}
	return c
}

func message(findings []*Finding) *junit.Message {
	if len(findings) == 0 {
		return nil
	}
	m := &junit.Message{Summary: findings[0].Message}
	for _, f := range findings {
		m.Text += f.detail()
	}
	return m
}
