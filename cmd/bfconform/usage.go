package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
)

var completionExamples = map[string]string{
	"bash":       "  source <(bfconform completion bash)",
	"zsh":        "  source <(bfconform completion zsh)",
	"fish":       "  bfconform completion fish | source",
	"powershell": "  bfconform completion powershell | Out-String | Invoke-Expression",
}

// Cobra's own commands have no examples, and exit with 0 on wrong usage. It makes them only for a
// root that has others, which the files before this one have added.
func init() {
	root.SetOut(userfile.Stdout) // the completion commands take it as they are made
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()

	help, _, _ := root.Find([]string{"help"})
	help.Example = "  bfconform help run\n  bfconform help completion bash"
	help.Args = func(_ *cobra.Command, args []string) error {
		if topic, rest, err := root.Find(args); err != nil || len(rest) > 0 {
			return fmt.Errorf("there is no command %q; see '%s --help'", rest[0], topic.CommandPath())
		}
		return nil
	}

	completion, _, _ := root.Find([]string{"completion"})
	completion.Example = completionExamples["bash"] + "\n" + completionExamples["fish"]
	completion.Args = cobra.ArbitraryArgs
	completion.RunE = func(*cobra.Command, []string) error {
		return errors.New("completion takes a shell: bash, zsh, fish or powershell")
	}
	for _, shell := range completion.Commands() {
		shell.Example = completionExamples[shell.Name()]
	}
}

// flagError knows that an unknown flag after --impl may be the adapter's.
func flagError(c *cobra.Command, err error) error {
	if _, unknown := errors.AsType[*pflag.NotExistError](err); unknown && c.Flags().Changed("impl") {
		return fmt.Errorf("%w; see '%s --help', or if it is the adapter's, put quotes around the whole value of --impl", err, c.CommandPath())
	}
	return fmt.Errorf("%w; see '%s --help'", err, c.CommandPath())
}

// noStrayWords is cobra.NoArgs for a command with --impl, whose value the shell splits unless it
// is in quotes.
func noStrayWords(c *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	impl, _ := c.Flags().GetString("impl")
	if impl == "" {
		return fmt.Errorf("%q belongs to no flag; name an adapter with %s", args[0], term.Command("--impl", strings.Join(args, " ")))
	}
	whole := strings.Join(append([]string{impl}, args...), " ")
	if strings.HasPrefix(whole, "'") { // cmd.exe passes single quotes on
		whole = strings.Trim(whole, "'")
	}
	return fmt.Errorf("%q belongs to no flag; if it is part of the adapter's command line, put that in quotes: %s", args[0], term.Command("--impl", whole))
}
