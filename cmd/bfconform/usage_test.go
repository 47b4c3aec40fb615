package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/text/term"
)

func commandTree(c *cobra.Command) []*cobra.Command {
	all := []*cobra.Command{c}
	for _, child := range c.Commands() {
		all = append(all, commandTree(child)...)
	}
	return all
}

func TestEveryHelpHasAnExample(t *testing.T) {
	t.Parallel()
	g := NewWithT(t)
	var paths []string
	for _, c := range commandTree(root) {
		paths = append(paths, c.CommandPath())
		o := testenv.Bfconform(t, append(strings.Fields(c.CommandPath())[1:], "--help")...)
		_, examples, _ := strings.Cut(o.Stdout, "\nExamples:\n")
		examples, _, _ = strings.Cut(examples, "\nFlags:")
		g.Expect(o.Status).To(BeZero(), c.CommandPath())
		g.Expect(examples).To(ContainSubstring(c.CommandPath()), "the examples of %s", c.CommandPath())
	}
	g.Expect(paths).To(ContainElements("bfconform help", "bfconform completion", "bfconform completion zsh"))
}

func TestWrongUsageOfHelpAndCompletion(t *testing.T) {
	t.Parallel()
	g := NewWithT(t)
	for line, cause := range map[string]string{
		"help nothing": `"nothing"`, "help completion tcsh": `"tcsh"`, "completion": "bash", "completion tcsh": "bash", "version now": `"now"`,
	} {
		o := testenv.Bfconform(t, strings.Fields(line)...)
		g.Expect(o).To(And(HaveField("Status", exitUnjudged), HaveField("Stdout", ""), HaveField("Stderr", ContainSubstring(cause))), line)
	}
	g.Expect(testenv.Bfconform(t, "help", "init").Stdout).To(Equal(testenv.Bfconform(t, "init", "--help").Stdout))
}

func TestEveryShellGetsAScript(t *testing.T) {
	t.Parallel()
	for shell := range completionExamples {
		NewWithT(t).Expect(testenv.Bfconform(t, "completion", shell).Stdout).To(ContainSubstring("__complete"), shell)
	}
}

// The script leans on one function of the bash-completion package, which stands in here.
const pressTab = `
_get_comp_words_by_ref() { words=("${COMP_WORDS[@]}") cword=$COMP_CWORD cur=${COMP_WORDS[COMP_CWORD]} prev=${COMP_WORDS[COMP_CWORD-1]}; }
eval "$(bfconform completion bash --no-descriptions)"
COMP_WORDS=(bfconform "$@") COMP_CWORD=$#
__start_bfconform
echo "${COMPREPLY[*]}"`

func TestBashCompletes(t *testing.T) {
	t.Parallel()
	bash, binary := testenv.Tool(t, "bash"), testenv.Build(t, "./cmd/bfconform")
	for typed, want := range map[string]string{"ini": "init", "init py": "python", "completion z": "zsh", "--vers": "--version"} {
		cmd := exec.Command(bash, append([]string{"-c", pressTab, "bash"}, strings.Fields(typed)...)...)
		cmd.Env = []string{"PATH=" + filepath.Dir(binary)}
		NewWithT(t).Expect(strings.TrimSpace(testenv.Finish(t, cmd).Stdout)).To(Equal(want), typed)
	}
}

func TestAnImplWithoutQuotesIsNamed(t *testing.T) {
	t.Parallel()
	quoted := term.Command("--impl", "python3 adapter.py")
	for line, remedy := range map[string]string{
		"--impl=python3 adapter.py": quoted, "--impl='python3 adapter.py'": quoted, "python3 adapter.py": quoted,
		"--impl=python3 -u adapter.py": "put quotes around", "--impl=./adapter --fast": "put quotes around",
	} {
		wantUnjudged(t, testenv.Bfconform(t, strings.Fields("run "+line)...), remedy)
	}
}
