package export

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

var errFound = errors.New("found")

// Frame lays out, field by field, the report that a frame carries in whole or in part.
func Frame(w io.Writer, in *capture.Input, o capture.Options, number int) error {
	var others capture.Tally
	summary, err := capture.Scan(in, o, func(r *capture.Report) error {
		if !slices.Contains(r.Frames(), number) {
			others.Add(r.Frame)
			return nil
		}
		if err := layOut(w, r); err != nil {
			return err
		}
		return errFound
	})
	if errors.Is(err, errFound) {
		return nil
	} else if err != nil {
		return err
	}
	for _, a := range summary.SetAside {
		if slices.Contains(a.Frames, number) {
			return fmt.Errorf("frame %d was set aside: %s", number, a.Reason.Explain())
		}
	}
	switch {
	case number > summary.Packets && summary.Err != nil:
		return summary.Err
	case others.Count == 0:
		return fmt.Errorf("%s: %s", in.Name, summary.WhyEmpty())
	case number > summary.Packets:
		return fmt.Errorf("%s has only %s; its reports are in %s", in.Name, term.Count(summary.Packets, "frame"), others.Where())
	}
	return fmt.Errorf("frame %d of %s holds no report, or only repeats a segment; try %s", number, in.Name, others.Where())
}

func layOut(w io.Writer, r *capture.Report) error {
	fmt.Fprintf(w, "%v to %v", r.TA, r.RA)
	if !r.Time.IsZero() {
		fmt.Fprintf(w, " at %s", r.Time.Format(time.RFC3339Nano))
	}
	if fmt.Fprintf(w, "\n%s", r.Name); r.Provisional() {
		fmt.Fprint(w, " (provisional)")
	}
	fmt.Fprintln(w)
	for _, s := range r.Segments {
		fmt.Fprintf(w, "\nMIMO Control field of frame %d: % x\n", s.Frame, s.Control)
		layOutControl(w, r, s.Control)
	}
	if r.State == capture.Whole || r.State == capture.Short {
		fmt.Fprintf(w, "\nReport: %s\n", term.Count(len(r.Octets), "octet"))
		if err := layOutReport(w, r); err != nil {
			return err
		}
	}
	if r.State != capture.Whole {
		fmt.Fprintf(w, "\nNot decoded to its end: %s.\n", r.Problem())
	} else if r.Extra() > 0 {
		fmt.Fprintf(w, "\n%s after the report: % x\n", term.Count(r.Extra(), "octet"), r.Octets[r.Size.Octets:])
	}
	return nil
}

func heading(w io.Writer) {
	fmt.Fprintf(w, "%7s %9s %4s %8s  %s\n", "offset", "octet.bit", "bits", "raw", "field")
}

func line(w io.Writer, offset, bits, raw int, name, meaning string) {
	if meaning != "" {
		name += " = " + meaning
	}
	fmt.Fprintf(w, "%7d %7d.%d %4d %8d  %s\n", offset, offset/8, offset%8, bits, raw, name)
}

func layOutControl(w io.Writer, r *capture.Report, control []byte) {
	meanings := map[reference.Member]string{}
	if c := r.Config(); c.Width != "" {
		meanings = map[reference.Member]string{
			reference.NcIndex: strconv.Itoa(c.Nc), reference.NrIndex: strconv.Itoa(c.Nr), reference.ChannelWidth: string(c.Width) + " MHz",
			reference.Grouping: strconv.Itoa(c.Ng), reference.FeedbackType: strings.ToUpper(string(c.Feedback)),
		}
		if codebook, err := r.PHY.Codebook(c.Feedback, c.Codebook); err == nil {
			meanings[reference.CodebookInformation] = fmt.Sprintf("%d-bit φ, %d-bit ψ", codebook.PhiBits, codebook.PsiBits)
		}
	}
	heading(w)
	for _, s := range r.PHY.Definition().Control {
		if s.Offset+s.Bits <= 8*len(control) {
			line(w, s.Offset, s.Bits, s.Read(control), string(s.Member), meanings[s.Member])
		}
	}
}

func layOutReport(w io.Writer, r *capture.Report) error {
	// A short report is completed with zeros, and shown as far as it goes.
	var values reference.Report
	if err := r.Layout.Decode(slices.Concat(r.Octets, make([]byte, max(-r.Extra(), 0))), &values); err != nil {
		return err
	}
	codebook := r.PHY.Definition().Codebooks[r.Config().Feedback]
	decibels := map[reference.FieldKind][]float64{
		reference.SNRField: values.SNR, reference.DeltaSNRField: values.DeltaSNR, reference.CQIField: values.CQI,
	}
	heading(w)
	for f := range r.Layout.Fields() {
		if f.Offset+f.Bits > 8*len(r.Octets) {
			break
		}
		raw, meaning := f.Read(r.Octets), ""
		switch f.Kind {
		case reference.PhiField:
			meaning = radians(codebook[r.Config().Codebook].Phi(raw))
		case reference.PsiField:
			meaning = radians(codebook[r.Config().Codebook].Psi(raw))
		case reference.SNRField, reference.DeltaSNRField, reference.CQIField:
			meaning = fmt.Sprintf("%g dB", decibels[f.Kind][f.Index])
		}
		line(w, f.Offset, f.Bits, raw, f.String(), meaning)
	}
	return nil
}

func radians(angle float64, err error) string {
	if err != nil {
		return err.Error()
	}
	return fmt.Sprintf("%.4f rad", angle)
}
