package proposal

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/internal/review/pasted"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/internal/text/term"
)

const formatVersion = 1

var kinds = []struct {
	kind Kind
	read func(*Proposal, *object)
}{
	{ToneShift, (*Proposal).readShift},
	{Tones, (*Proposal).readTones},
	{DeltaTones, (*Proposal).readTones},
	{RUBounds, (*Proposal).readBounds},
	{SNR, (*Proposal).readSNR},
	{Angles, (*Proposal).readAngles},
	{AngleBits, (*Proposal).readAngleBits},
	{Control, (*Proposal).readControl},
	{Report, (*Proposal).readReport},
}

func build(n *node) (*Proposal, error) {
	var err error
	p, o := new(Proposal), newObject(n, "", &err)
	version := formatVersion
	if read(o, "version", &version, integer(1, 1e6, "")) && version > formatVersion {
		o.fail("version", "format version %d is newer than this bfconform, which reads version %d; upgrade it", version, formatVersion)
	}
	o.has("$schema") // for editors
	read(o, "title", &p.Title, verbatim)
	read(o, "comment", &p.Comment, verbatim)
	readList(o, "cids", &p.CIDs, cids)

	var readKind func(*Proposal, *object)
	var names []Kind
	for _, k := range kinds {
		if names = append(names, k.kind); o.find(string(k.kind)) == nil {
			continue
		}
		if p.Kind != "" {
			o.fail(string(k.kind), "a proposal makes one change, and this one also has %s; make it two proposals", p.Kind)
		}
		p.Kind, readKind = k.kind, k.read
	}
	switch {
	case err != nil:
		return nil, err
	case p.Kind == "" && n.line == 0:
		return nil, errors.New("nothing is proposed; name a proposal file, or give a flag such as --shift or --tones (see 'bfconform review --help')")
	case p.Kind == "":
		return nil, fmt.Errorf("line %d: nothing is proposed; add one of %s", n.line, term.Join(names))
	}
	o.require(string(p.Kind), "the proposed values")
	if p.readPHY(o); err == nil {
		readKind(p, o)
	}
	o.finish()
	return p, err
}

// readPHY takes an unknown name for a new PHY only when told to: a misspelt one would otherwise
// have nothing adopted to compare with, and pass as sound.
func (p *Proposal) readPHY(o *object) {
	o.require("phy", "one of "+term.Join(standard.Names()))
	read(o, "phy", &p.PHYName, word)
	isNew := o.find("plan") != nil
	read(o, "new_phy", &isNew, boolean)
	if p.PHY, _ = standard.ParsePHY(p.PHYName); p.PHY != nil {
		p.PHYName = p.PHY.Name()
	} else if !isNew || p.PHYName == "" || len(p.PHYName) > 40 {
		o.fail("phy", "unknown PHY %.40q; use %s, or for a new PHY state its edges, DC and pilots (see 'bfconform review --help')", p.PHYName, term.Join(standard.Names()))
	}
}

func (p *Proposal) readCount(o *object) {
	count := 0
	if read(o, "count", &count, integer(0, pasted.MaxTones, "")) {
		p.Count = &count
	}
}

var cidSeparators = text.Pattern(`cids?|and|[,;]`)

func cids(text string) (list []int, err error) {
	for field := range strings.FieldsSeq(cidSeparators().ReplaceAllString(pasted.Plain(text), " ")) {
		cid, err := strconv.Atoi(field)
		if err != nil || cid < 0 {
			return nil, fmt.Errorf("%.40q is not the number of a comment", field)
		}
		list = append(list, cid)
	}
	return list, nil
}
