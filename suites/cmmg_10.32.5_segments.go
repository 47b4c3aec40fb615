package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("cmmg", func(s *subject) {
	ginkgo.Describe("CMMG 10.32.5 Explicit feedback beamforming", ginkgo.Label("clause:10.32.5"), func() {
		ginkgo.Context("a report that outgrows a frame", func() {
			itIsCutIntoSegments(s)
		})
	})
})
