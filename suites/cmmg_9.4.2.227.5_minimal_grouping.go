package suites

import "github.com/onsi/ginkgo/v2"

var _ = clause("cmmg", func(s *subject) {
	ginkgo.Describe("CMMG 9.4.2.227.5 Minimal Grouping subfield", ginkgo.Label("clause:9.4.2.227.5"), func() {
		ginkgo.DescribeTable("gives the supported groupings", s.answer, s.vectors("groupings"))
		ginkgo.DescribeTable("is refused if oversized", s.answer, s.vectors("refuse-capability"))
	})
})
