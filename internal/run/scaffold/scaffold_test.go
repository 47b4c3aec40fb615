package scaffold

import (
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func TestWriteMakesTheFolderAndEveryFile(t *testing.T) {
	for _, l := range languages {
		g, dir := NewWithT(t), filepath.Join(t.TempDir(), "a b", "ü")
		written, err := l.Write(dir)
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(written).To(ContainElements(l.Edit, "README.md"))
		g.Expect(os.ReadDir(dir)).To(HaveLen(len(written)))
		g.Expect(testenv.ReadFile(t, filepath.Join(dir, l.Edit))).To(MatchRegexp("(?i)fill in|TODO"))
	}
}

func TestWriteLeavesAFolderWithOneOfItsFilesAlone(t *testing.T) {
	for _, l := range languages {
		g, mine := NewWithT(t), testenv.WriteFile(t, l.Edit, "mine")
		g.Expect(l.Write(filepath.Dir(mine))).Error().To(MatchError(ContainSubstring("already has " + l.Edit)))
		g.Expect(os.ReadDir(filepath.Dir(mine))).To(HaveLen(1))
		g.Expect(testenv.ReadFile(t, mine)).To(Equal("mine"))
	}
}

func TestWriteDoesNotFollowADanglingLink(t *testing.T) {
	g, dir, target := NewWithT(t), t.TempDir(), filepath.Join(t.TempDir(), "elsewhere")
	if err := os.Symlink(target, filepath.Join(dir, languages[0].Edit)); err != nil {
		testenv.Missing(t, "symbolic links")
	}
	g.Expect(languages[0].Write(dir)).Error().To(MatchError(ContainSubstring("already has")))
	g.Expect(target).NotTo(BeAnExistingFile())
}

func TestWriteKeepsARepositorysReadme(t *testing.T) {
	g, mine := NewWithT(t), testenv.WriteFile(t, "README.md", "mine")
	g.Expect(languages[0].Write(filepath.Dir(mine))).To(And(ContainElement("adapter.c"), Not(ContainElement("README.md"))))
	g.Expect(testenv.ReadFile(t, mine)).To(Equal("mine"))
}

func TestWriteRefusesWhatIsNoFolder(t *testing.T) {
	g := NewWithT(t)
	g.Expect(languages[0].Write(testenv.WriteFile(t, "file", ""))).Error().To(MatchError(ContainSubstring("choose a folder")))
	g.Expect(languages[0].Write("")).Error().To(MatchError(ContainSubstring("empty")))
}

func TestLookup(t *testing.T) {
	g := NewWithT(t)
	g.Expect(Lookup("Python")).To(HaveField("Edit", "adapter.py"))
	g.Expect(Lookup("rust")).Error().To(MatchError(ContainSubstring("c, python, go, matlab, systemverilog")))
}
