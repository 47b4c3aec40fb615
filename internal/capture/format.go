package capture

import (
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/reference"
)

// A Format is what a control field says of a report, apart from which sounding and segment it is.
type Format struct {
	PHY    *reference.PHY
	Name   string            // such as "VHT 40 MHz, Ng 1, 3×1 SU, codebook 1"
	Err    error             // why the control field is invalid
	Layout *reference.Layout // nil if it is invalid, or no source gives the layout
	Size   reference.Size

	control                reference.Control
	provisional, unsettled bool
}

// Config returns the configuration, which is zero if the control field is invalid.
func (f *Format) Config() reference.Config { return f.control.Config }

// HasConfig reports whether the control field gives a configuration.
func (f *Format) HasConfig() bool { return f.control.Width != "" }

// MaxFormats bounds what is remembered for each Format. Real captures have a few dozen; damaged
// ones can have a new one in every frame.
const MaxFormats = 512

// A dialect reads the control fields of one PHY. A subfield that the PHY lacks has no bits.
type dialect struct {
	phy       *reference.PHY
	frame     reference.Frame
	subfields map[reference.Member]reference.Subfield

	remaining, first, token, timestamp, bitmapPresent Word

	// By the value of Bitmap Present: the field's length, and the bits that choose the Format.
	length [2]int
	mask   [2]Word

	formats map[Word]*Format
	lastKey Word
	last    *Format
}

// dialects returns one for each PHY that has a feedback frame.
func dialects() []*dialect {
	var list []*dialect
	for _, p := range standard.PHYs() {
		if def := p.Definition(); def.Frame != nil {
			list = append(list, newDialect(p, def))
		}
	}
	return list
}

func newDialect(p *reference.PHY, def reference.Definition) *dialect {
	d := &dialect{phy: p, frame: *def.Frame, subfields: map[reference.Member]reference.Subfield{}, formats: map[Word]*Format{}}
	for _, s := range def.Control {
		d.subfields[s.Member] = s
		for present := range 2 {
			if s.Optional && present == 0 {
				continue
			}
			d.length[present] = max(d.length[present], (s.Offset+s.Bits+7)/8)
			switch s.Member {
			case reference.Remaining, reference.First, reference.Token, reference.Timestamp, reference.Reserved:
			default:
				d.mask[present] |= Mask(s)
			}
		}
	}
	d.remaining, d.first = Mask(d.subfields[reference.Remaining]), Mask(d.subfields[reference.First])
	d.token, d.timestamp = Mask(d.subfields[reference.Token]), Mask(d.subfields[reference.Timestamp])
	d.bitmapPresent = Mask(d.subfields[reference.BitmapPresent])
	return d
}

// split cuts what follows the Action field into control field and report, if it is long enough.
func (d *dialect) split(body []byte) (control, report []byte, ok bool) {
	n := d.length[WordOf(body).Read(d.bitmapPresent)]
	if len(body) < n {
		return body, nil, false
	}
	return body[:n], body[n:], true
}

// uncut returns the format of a report that is said to be all in this frame, and how many octets it
// has with its control field. Otherwise it returns nil and -1.
func (d *dialect) uncut(field []byte) (*Format, int) {
	control, _, ok := d.split(field)
	w := WordOf(field)
	if !ok || w.Read(d.remaining) != 0 || d.first != 0 && w.Read(d.first) == 0 {
		return nil, -1
	}
	if f := d.format(w); f.Layout != nil && f.control.DisallowedSubchannels == 0 {
		return f, len(control) + f.Size.Octets
	}
	return nil, -1
}

// read fills in a report of one segment. It is Incomplete if its control field lets it be assembled.
func (d *dialect) read(field []byte, r *Report) {
	control, octets, ok := d.split(field)
	s, w := &r.Segments[0], WordOf(field)
	s.Segment, s.Control = reference.Segment{Remaining: w.Read(d.remaining), First: w.Read(d.first) != 0, Octets: octets}, control
	r.State, r.Token, r.Timestamp, r.Octets = Incomplete, w.Read(d.token), w.Read(d.timestamp), octets
	switch {
	case d.first != 0 && !s.First && s.Remaining == reference.MaxSegments-1 && len(control) >= d.length[0]:
		r.Format, r.State = d.unread(), Null
	case !ok:
		r.Format, r.State = d.unread(), ShortControl
		r.control.BitmapPresent = len(control) >= d.length[0] // then only the bitmap is missing
	default:
		if r.Format = d.format(w); r.Err != nil {
			r.State = InvalidControl
		}
	}
}

// format reads a control field. Laying a report out costs more than decoding it, so it is done
// once for each configuration.
func (d *dialect) format(w Word) *Format {
	key := w & d.mask[w.Read(d.bitmapPresent)]
	if d.last != nil && key == d.lastKey {
		return d.last
	}
	f := d.formats[key]
	if f == nil {
		if len(d.formats) == MaxFormats {
			clear(d.formats)
		}
		f = d.newFormat(uint64(key))
		d.formats[key] = f
	}
	d.lastKey, d.last = key, f
	return f
}

func (d *dialect) newFormat(key uint64) *Format {
	f := d.unread()
	control := binary.LittleEndian.AppendUint64(nil, key)
	f.control, _, f.Err = d.phy.DecodeControl(control)
	if nr := d.subfields[reference.NrIndex]; f.Err != nil && nr.Read(control) == 0 {
		// No source settles whether Nr 1 is allowed, so the rest is read as if Nr were the largest.
		largest := uint64(d.phy.Definition().MaxNr-1) << nr.Offset
		f.control, _, f.Err = d.phy.DecodeControl(binary.LittleEndian.AppendUint64(nil, key|largest))
		f.control.Nr = 1
	}
	if f.Err != nil {
		return f
	}
	f.Name = f.Name + " " + standard.DescribeConfig(d.phy, f.control.Config)
	if f.control.BitmapPresent {
		f.Name += fmt.Sprintf(", disallowed subchannels 0x%02x", f.control.DisallowedSubchannels)
	}
	if layout, err := d.phy.Layout(f.control.Config); err == nil {
		f.Layout, f.Size = layout, layout.Size()
	}
	f.findStanding()
	return f
}

// unread is the Format of a frame whose control field says nothing.
func (d *dialect) unread() *Format {
	f := &Format{PHY: d.phy, Name: strings.ToUpper(d.phy.Name())}
	f.provisional = f.Doubt() != nil
	return f
}

// Slug is Name in the characters that file names and case ids can have.
func (f *Format) Slug() string {
	words := strings.NewReplacer(", ", "_", " MHz", "mhz", "×", "x", "dynamic grouping", "ng0", "Ng ", "ng", "Nc ", "nc", "RU ", "ru", "codebook ", "cb",
		"partial BW ", "bw", "disallowed subchannels ", "disallowed", " ", "_")
	return strings.ToLower(words.Replace(f.Name))
}
