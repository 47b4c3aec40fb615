package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/vectors"
)

func init() {
	// A function, so that only --version pays for loading the vectors.
	cobra.AddTemplateFunc("versionText", versionText)
	root.SetVersionTemplate("{{versionText}}")
	root.Version = text.Version

	root.AddCommand(&cobra.Command{
		Use:   "version",
		Short: "Print the version, the protocol's version and the vectors' digest",
		Long: `Print the version of bfconform, the version of the adapter protocol, and the digest of the golden
vectors. Two builds with the same digest ask the same questions and expect the same answers.`,
		Example:           "  bfconform version",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		Run:               func(c *cobra.Command, _ []string) { fmt.Fprint(c.OutOrStdout(), versionText()) },
	})
}

func versionText() string {
	set := vectors.Outline()
	return fmt.Sprintf("bfconform %s\nprotocol  %d\nvectors   %s (%s)\n",
		text.Version, protocol.Version, set.Digest(), term.Count(len(set.Cases), "case"))
}
