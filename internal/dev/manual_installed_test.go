package dev

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

// install returns an environment with bfconform on its PATH, in the folder where `go install` puts it.
func install(t *testing.T) []string {
	t.Helper()
	bin := filepath.Dir(testenv.Build(t, "./cmd/bfconform"))
	return []string{"GOBIN=" + bin, "PATH=" + bin + string(filepath.ListSeparator) + os.Getenv("PATH")}
}

// Away from the repository, the starting points, vectors and schemas must come from the binary.
func TestInstalledBinaryWorksAnywhere(t *testing.T) {
	t.Parallel()
	sh, env := testenv.Tool(t, "sh"), install(t)
	needs := map[string][]string{"c": {"make", "cc"}, "python": {"python3"}}
	for _, name := range []string{"c", "python", "go"} {
		t.Run("init "+name, func(t *testing.T) {
			for _, tool := range needs[name] {
				testenv.Tool(t, tool)
			}
			g, dir := NewWithT(t), filepath.Join(t.TempDir(), "my adapter")
			advice := runIn(t, filepath.Dir(dir), env, sh, "-c", "bfconform init "+name+" 'my adapter'").Stdout
			paragraphs := strings.Split(advice, "\n\n")
			g.Expect(paragraphs).To(HaveLen(3))
			o := runIn(t, dir, env, sh, "-ec", paragraphs[1])
			g.Expect(o).To(And(HaveField("Status", 0), HaveField("Stdout", And(
				MatchRegexp(`Verdict: partial \([1-9]\d+ passed, 0 failed, \d+ skipped, 0 advisory\)`),
				Not(ContainSubstring("unsupported")), Not(MatchRegexp(`  not claimed`)))))) // of a function that is blank, and of a PHY
		})
	}
	t.Run("schemas", func(t *testing.T) {
		dir := filepath.Dir(testenv.WriteFile(t, "mine.json", `{"version":1,"phy":"vht","edition":"mine","cases":[{"id":"vht/a"}]}`))
		o := runIn(t, dir, env, sh, "-c", "bfconform vectors verify mine.json")
		NewWithT(t).Expect(o.Stdout + o.Stderr).To(ContainSubstring("is required"))
	})
}
