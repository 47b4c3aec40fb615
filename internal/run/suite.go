package run

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/extensions/globals"
	"github.com/onsi/ginkgo/v2/formatter"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/bfconform/bfconform/vectors"
)

// quiet takes the news that a spec failed, which the suite's report holds as well.
type quiet struct{}

func (quiet) Fail() {}

// runSuite has Ginkgo run the specs that define adds for some cases, in order, and collects their records.
func (s *session) runSuite(list []*vectors.Case, define func()) (err error) {
	if len(list) == 0 {
		return nil
	}
	if s.aborted = s.aborted || s.ctx.Err() != nil; s.aborted {
		return nil
	}
	defer globals.Reset()
	ginkgo.Describe("the adapter", ginkgo.Ordered, ginkgo.ContinueOnFailure, define)
	ginkgo.ReportAfterSuite("the result", func(report ginkgo.Report) { err = s.collect(report) })

	suite, reporter := types.NewDefaultSuiteConfig(), types.NewDefaultReporterConfig()
	suite.Timeout = math.MaxInt64 / 2 // a slow board may need more than Ginkgo's hour
	reporter.Succinct, reporter.SilenceSkips, reporter.NoColor = true, true, true
	formatter.ColorableStdOut = io.Discard
	ginkgo.RunSpecs(quiet{}, "bfconform", suite, reporter)

	s.aborted = slices.ContainsFunc(list, func(c *vectors.Case) bool { return s.records[c] == nil })
	return err
}

// An entry is what a spec leaves in Ginkgo's report.
type entry struct {
	of     *vectors.Case
	record *record
}

func enter(c *vectors.Case, r *record) {
	ginkgo.AddReportEntry("record", ginkgo.ReportEntryVisibilityNever, entry{c, r})
}

// collect takes the records out of the suite's report. A spec that panicked has judged nothing.
func (s *session) collect(report ginkgo.Report) error {
	for i := range report.SpecReports {
		spec := &report.SpecReports[i]
		if spec.State == types.SpecStatePanicked {
			return fmt.Errorf("a defect of bfconform, not of the adapter: judging %s panicked at %s: %s; leave the case out with --skip",
				spec.LeafNodeText, spec.Failure.Location, spec.Failure.ForwardedPanic)
		}
		for _, item := range spec.ReportEntries {
			if e, ok := item.GetRawValue().(entry); ok {
				s.records[e.of] = e.record
			}
		}
	}
	return nil
}
