package suites_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"
	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/suites"
	"github.com/bfconform/bfconform/vectors"
)

// narrow claims the few cases of one operation, and answers each alike.
type narrow struct {
	name string
	out  any
	err  error
}

func (a narrow) Hello() runner.Hello {
	return runner.Hello{Name: a.name, Claims: map[string]runner.Claim{"cmmg": {Ops: []string{"groupings"}}}}
}

func (a narrow) Answer(string, json.RawMessage) (any, error) { return a.out, a.err }

type silent struct{ narrow }

func (silent) Hello() runner.Hello { return runner.Hello{Name: "silent"} }

// inChild makes the test binary a user's suite. Ginkgo runs once in a process, and this suite fails.
const inChild = "BFCONFORM_FAILING_SUITE"

func TestAUsersSuiteFailsWhereItShould(t *testing.T) {
	if os.Getenv(inChild) != "" {
		suites.Describe(narrow{name: "acme", out: map[string][]int{"ng": {1}}})
		suites.Describe(narrow{name: "acme", err: runner.ErrUnsupported})
		suites.Describe(silent{})
		suites.Define([]*vectors.Case{{ID: "vht/tones/own", Requirements: []string{"vht-own"}}}, func(*vectors.Case) runner.Judgement {
			return runner.Judgement{Status: runner.Failed, Detail: "the caller's own words"}
		})
		ginkgo.RunSpecs(t, "a user's")
		return
	}
	g, path := NewWithT(t), filepath.Join(t.TempDir(), "report.json")
	child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$", "-ginkgo.json-report="+path)
	child.Env = append(os.Environ(), inChild+"=1")
	g.Expect(child.Run()).To(MatchError("exit status 1"))
	text, err := os.ReadFile(path)
	g.Expect(err).NotTo(HaveOccurred())
	var reports []types.Report
	g.Expect(json.Unmarshal(text, &reports)).To(Succeed())

	names, failures := map[string]bool{}, map[string][]string{}
	for _, spec := range reports[0].SpecReports.WithLeafNodeType(types.NodeTypeIt) {
		g.Expect(names[spec.FullText()]).To(BeFalse(), "two specs are named %q", spec.FullText())
		names[spec.FullText()] = true
		if top := spec.ContainerHierarchyTexts[0]; spec.Failed() {
			failures[top] = append(failures[top], spec.Failure.Message)
		}
	}
	g.Expect(failures["acme"]).To(ContainElement(HavePrefix(
		"the groupings of capability 0x1: expected [1,2], got [1]\ncmmg-groupings (9.4.2.227.5; normative): Minimal Grouping")))
	g.Expect(failures["acme"]).NotTo(ContainElement("the adapter answered no case"))
	g.Expect(failures["acme #2"]).To(ConsistOf("the adapter answered no case"))
	g.Expect(failures["silent"]).To(ConsistOf("the adapter claims no PHY that the suite knows"))
	g.Expect(failures["bfconform"]).To(ConsistOf("the caller's own words"), "a case that no clause declares")
}
