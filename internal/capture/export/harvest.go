package export

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/cases"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/vectors"
)

// ImportOptions say which reports become vectors, and where they go.
type ImportOptions struct {
	capture.Options
	Dir       string
	PerConfig int // the most reports of one configuration; 0 is all
}

type harvester struct {
	ImportOptions
	cases     map[string][]*vectors.Case // by PHY
	ids       map[string]bool
	taken     map[string]int // by configuration
	reports   int
	unfit     capture.Tally
	surplus   int
	alreadyIn int
	size      int // of the new cases
	overflow  int
}

const (
	// maxImport keeps the files well within what the loader of vectors reads.
	maxImport = 128 << 20
	// caseOverhead is about what a case takes besides its request and its answer.
	caseOverhead = 400
)

// Import writes a file of vectors for each PHY in a capture, and tells log what it did. The
// directory keeps what it has: a case is named after its octets, and is written only once.
func Import(in *capture.Input, o ImportOptions, log io.Writer) error {
	h := &harvester{ImportOptions: o, cases: map[string][]*vectors.Case{}, ids: map[string]bool{}, taken: map[string]int{}}
	if err := h.learnDirectory(); err != nil {
		return err
	}
	summary, err := capture.Scan(in, o.Options, h.add)
	switch {
	case err != nil:
		return err
	case summary.Feedback == 0:
		return cmp.Or(summary.Err, fmt.Errorf("%s: %s", in.Name, summary.WhyEmpty()))
	case h.reports == 0:
		return fmt.Errorf("no report of %s is whole, of the right length and of a settled configuration; 'bfconform check' says why", in.Name)
	}
	for _, phy := range standard.Names() {
		if err := h.write(phy, log); err != nil {
			return err
		}
	}
	h.tell(summary, log)
	return summary.Err
}

// learnDirectory notes the ids that are taken, since the loader refuses a repeated one.
func (h *harvester) learnDirectory() error {
	set, err := vectors.Load(h.Dir)
	if _, flawed := errors.AsType[*vectors.FormatError](err); flawed {
		return fmt.Errorf("%w; import into a new directory, or one that holds only vectors", err)
	} else if err != nil {
		return nil // it has no vectors yet; any other trouble shows when they are written
	}
	for _, c := range set.Cases {
		h.ids[c.ID] = true
	}
	return nil
}

func (h *harvester) add(r *capture.Report) error {
	if r.State != capture.Whole || r.Extra() != 0 || r.Unsettled() || r.Control().BitmapPresent {
		h.unfit.Add(r.Frame)
		return nil
	}
	if h.PerConfig > 0 && h.taken[r.Name] == h.PerConfig {
		h.surplus++
		return nil
	}
	if h.size > maxImport {
		h.overflow++
		return nil
	}
	h.reports++
	h.taken[r.Name]++
	list, err := drafts(r)
	if err != nil {
		return err
	}
	for _, d := range list {
		c, err := d.Build()
		if err != nil {
			return err
		}
		if h.ids[c.ID] {
			h.alreadyIn++
			continue
		}
		h.ids[c.ID], h.cases[d.In.PHY] = true, append(h.cases[d.In.PHY], c)
		h.size += len(c.In) + len(c.Out) + caseOverhead
	}
	return nil
}

// drafts asks for the report and its first control field to be read, and to be written. They carry
// no address, time or file name, so that vectors can be passed on.
func drafts(r *capture.Report) ([]cases.Draft, error) {
	var values reference.Report
	if err := r.Layout.Decode(r.Octets, &values); err != nil {
		return nil, err
	}
	sent := r.Segments[0].Control
	control, _, err := r.PHY.DecodeControl(sent)
	if err != nil {
		return nil, err
	}
	decode, encode := cases.DecodeIn(r.PHY, r.Config(), r.Octets), cases.EncodeIn(r.PHY, r.Layout, &values)
	controlDecode := &protocol.Values{Settings: protocol.Settings{PHY: r.PHY.Name()}, Hex: sent}
	draft := func(op string, in *protocol.Values, octets []byte, catches string) cases.Draft {
		return cases.Draft{
			Name: fmt.Sprintf("captured/%s/%.6x", r.Slug(), sha256.Sum256(octets)), Origin: vectors.Captured, Op: op, In: in,
			Catches: catches, Source: fmt.Sprintf("Frame %s of a capture, as the reference reads it.", term.Join(r.Frames())),
		}
	}
	return []cases.Draft{
		draft(protocol.Decode, decode, r.Octets, "Misreading a report that a device sent."),
		draft(protocol.Encode, encode, r.Octets, "Writing the values of a device's report wrongly."),
		draft(protocol.ControlDecode, controlDecode, sent, "Misreading a control field that a device sent."),
		draft(protocol.ControlEncode, protocol.FromControl(r.PHY, control), sent, "Writing the members of a device's control field wrongly."),
	}, nil
}

// write names a file after its cases, so that it replaces no other.
func (h *harvester) write(phy string, log io.Writer) error {
	cases := h.cases[phy]
	if len(cases) == 0 {
		return nil
	}
	if err := os.MkdirAll(h.Dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the directory for the vectors: %w; name another with -o", err)
	}
	set := vectors.Set{Cases: cases}
	path := filepath.Join(h.Dir, fmt.Sprintf("%s-%.12s.json", phy, set.Digest()))
	if err := userfile.Write(path, func(w io.Writer) error { return vectors.Write(w, phy, cases) }); err != nil {
		return err
	}
	fmt.Fprintf(log, "wrote %s to %s\n", term.Count(len(cases), "vector"), term.Safe(path))
	return nil
}

func (h *harvester) tell(summary *capture.Summary, log io.Writer) {
	lines := slices.Clone(summary.Warnings())
	for _, a := range summary.SetAside {
		lines = append(lines, a.String())
	}
	if h.unfit.Count > 0 {
		lines = append(lines, fmt.Sprintf("left out %s (%s) not whole, not of the right length or of an unsettled configuration; 'bfconform check' says why",
			term.Count(h.unfit.Count, "report"), h.unfit.Where()))
	}
	if h.surplus > 0 {
		lines = append(lines, fmt.Sprintf("left out %s past the first %d of a configuration; --per-config 0 takes all", term.Count(h.surplus, "report"), h.PerConfig))
	}
	if h.overflow > 0 {
		lines = append(lines, fmt.Sprintf("left out %s past %d MB of vectors; import again to add more", term.Count(h.overflow, "report"), maxImport>>20))
	}
	if h.alreadyIn > 0 {
		lines = append(lines, fmt.Sprintf("left out %s that the directory already has", term.Count(h.alreadyIn, "vector")))
	}
	for _, line := range lines {
		fmt.Fprintln(log, line)
	}
	fmt.Fprintf(log, "run them with: bfconform run --impl=./adapter --vectors %s\n", term.Safe(h.Dir))
}
