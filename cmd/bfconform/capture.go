package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/capture/dot11"
	"github.com/bfconform/bfconform/internal/text/term"
)

// addCaptureFlags adds the flags that every command that reads a capture has.
func addCaptureFlags(c *cobra.Command, o *capture.Options) {
	c.Flags().Var((*addressList)(&o.Either), "address", "only frames from or to these MAC addresses")
	c.Flags().Var((*addressList)(&o.TA), "ta", "only frames from these transmitters")
	c.Flags().Var((*addressList)(&o.RA), "ra", "only frames to these receivers")
	c.Flags().BoolVar(&o.IgnoreFCS, "ignore-fcs", false, "also read frames whose FCS is wrong")
}

// addressList is a flag that can be repeated, or hold a list with commas.
type addressList []dot11.Address

func (l *addressList) String() string { return term.Join(*l) }
func (l *addressList) Type() string   { return "MAC,..." }

func (l *addressList) Set(text string) error {
	for word := range strings.SplitSeq(text, ",") {
		address, err := dot11.ParseAddress(word)
		if err != nil {
			return err
		}
		*l = append(*l, address)
	}
	return nil
}

// captures accepts one capture, or with several any number of them.
func captures(several bool) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		switch {
		case len(args) == 0:
			return fmt.Errorf("no capture given; name a pcap or pcapng file, a text with frames in hex, or - for standard input, as in '%s trace.pcapng'", c.CommandPath())
		case len(args) > 1 && !several:
			return fmt.Errorf("%d captures given; '%s' takes one, so join them with mergecap or run it for each", len(args), c.CommandPath())
		}
		return nil
	}
}

// untilInterrupted makes Ctrl-C end the capture and not the program, so that what a live capture
// has given is written out. A second Ctrl-C ends the program.
func untilInterrupted(c *cobra.Command) context.Context {
	ctx, stop := interruptible(c.Context())
	context.AfterFunc(ctx, stop)
	return ctx
}

// protectCaptures refuses to write over a capture, as 'check --json *.pcap' would.
func protectCaptures(outputs ...string) error {
	for _, path := range outputs {
		if capture.IsFile(path) {
			return fmt.Errorf("%s is a capture and would be overwritten; choose another output path", path)
		}
	}
	return nil
}
