// Command bfconform is the conformance suite for IEEE 802.11 compressed beamforming feedback.
// Run it with --help for its commands.
package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
)

// The exit statuses of every command, beside 0.
const (
	exitUnsound  = 1
	exitUnjudged = 2
)

// errUnsound ends a command that has already shown why the thing examined is not sound. Any other
// error means that nothing could be judged.
var errUnsound = errors.New("not sound")

// root gets its commands from the init function of each command's file.
var root = &cobra.Command{
	Use:   "bfconform",
	Short: "Conformance suite for IEEE 802.11 compressed beamforming feedback",
	Long: `bfconform certifies implementations of IEEE 802.11 compressed beamforming feedback (VHT, HE,
EDMG, CMMG and, provisionally, EHT), checks captures, and reviews proposed corrections.

Exit status: 0 the thing examined is sound, 1 it is not, 2 nothing could be judged.`,
	Example: `  bfconform run --impl=./adapter
  bfconform check trace.pcapng
  bfconform review --phy vht --width 160 --shift 250`,
	SilenceErrors: true,
	SilenceUsage:  true,
}

func main() {
	dieIfBroken := deferBrokenPipe()
	root.SetFlagErrorFunc(flagError)
	err := root.Execute()
	// No command has to check what it prints: a verdict that could not be shown is none.
	if lost := userfile.Stdout.Close(); lost != nil && (err == nil || errors.Is(err, errUnsound) || errors.Is(err, lost)) {
		dieIfBroken(lost)
		err = lost
	}
	if errors.Is(err, errUnsound) {
		os.Exit(exitUnsound)
	} else if err != nil {
		fmt.Fprintln(os.Stderr, "bfconform:", term.Safe(strings.Join(strings.Fields(err.Error()), " ")))
		os.Exit(exitUnjudged)
	}
}
