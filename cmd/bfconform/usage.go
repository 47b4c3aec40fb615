package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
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
