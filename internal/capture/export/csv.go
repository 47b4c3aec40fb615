package export

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

// largest is the most rows, and the most columns, that a matrix has in any PHY.
const largest = 8

// csv writes a row for each subcarrier, or for each RU of a CQI report. The header goes out
// before any report is seen, so it has a column for every value of the largest matrix.
type csv struct {
	buffer
	content
	angles  []reference.Angle // the columns of the angles
	formats cache[*csvFormat]

	// Of the report at hand.
	prefix, suffix []byte
	v              []complex128
}

type csvFormat struct {
	tones, deltaTones []reference.Subcarrier
	// For each angle's column, its place among a subcarrier's φ or ψ; -1 if the shape lacks it.
	places []int
}

func newCSV(w io.Writer, holds content) *csv {
	c := &csv{buffer: buffer{w: w}, content: holds, formats: cache[*csvFormat]{}}
	header := strings.Fields(`frame time ta ra phy width ng ru_start ru_end partial_bw nr nc feedback codebook
		token timestamp disallowed_subchannels provisional retry extra_octets`)
	streams := func(name string) {
		for stream := range largest {
			header = append(header, name+strconv.Itoa(stream+1))
		}
	}
	streams("snr")
	header = append(header, "tone", "ru")
	for column := 1; column < largest; column++ {
		for row := column; row < largest; row++ {
			c.angles = append(c.angles, reference.Angle{Row: row, Column: column})
		}
		for row := column + 1; row <= largest; row++ {
			c.angles = append(c.angles, reference.Angle{Psi: true, Row: row, Column: column})
		}
	}
	for _, a := range c.angles {
		header = append(header, protocol.AngleName(a))
	}
	streams("delta_snr")
	streams("cqi")
	for i := 0; c.matrices && i < largest*largest; i++ {
		name := fmt.Sprintf("v%d%d", i/largest+1, i%largest+1)
		header = append(header, name+"_re", name+"_im")
	}
	header = append(header, "file", "sequence", "interface", "interface_name", "signal_dbm")
	c.text = []byte(strings.Join(header, ",") + "\n")
	return c
}

func (c *csv) newFormat(r *capture.Report) (*csvFormat, error) {
	delta, err := deltaTones(r.Format)
	f := &csvFormat{tones: r.Layout.Tones(), deltaTones: delta, places: slices.Repeat([]int{-1}, len(c.angles))}
	for field := range r.Layout.Fields() {
		if i := slices.Index(c.angles, field.Angle); i >= 0 && field.Index < r.Layout.Pairs() {
			f.places[i] = field.Index
		}
	}
	return f, err
}

func (c *csv) write(r *capture.Report, values *reference.Report) error {
	f, err := c.formats.get(r.Format, func() (*csvFormat, error) { return c.newFormat(r) })
	if err != nil {
		return err
	}
	if c.matrices {
		if c.v, err = r.Layout.AppendV(c.v[:0], values); err != nil {
			return err
		}
	}
	c.prefix = appendStreams(appendReportCells(c.prefix[:0], r), values.SNR)
	c.suffix = appendReceptionCells(c.suffix[:0], r, c.file(r))
	nr, nc, pairs := r.Config().Nr, r.Config().Nc, r.Layout.Pairs()
	delta := 0
	for i, tone := range f.tones {
		t := append(appendInt(append(append(c.text, c.prefix...), ','), tone.Index), ',')
		for column, place := range f.places {
			switch t = append(t, ','); {
			case place < 0:
			case c.angles[column].Psi:
				t = appendInt(t, values.Psi[i*pairs+place])
			default:
				t = appendInt(t, values.Phi[i*pairs+place])
			}
		}
		var deltaSNR []float64
		if delta < len(f.deltaTones) && f.deltaTones[delta] == tone {
			deltaSNR = values.DeltaSNR[delta*nc:][:nc]
			delta++
		}
		t = appendStreams(appendStreams(t, deltaSNR), nil)
		if c.matrices {
			t = appendMatrixCells(t, c.v[i*nr*nc:][:nr*nc], nc)
		}
		c.endLine(append(t, c.suffix...))
	}
	c.writeCQI(r, values)
	return c.spill()
}

func (c *csv) writeCQI(r *capture.Report, values *reference.Report) {
	ru := r.Config().RUStart
	for cqi := range slices.Chunk(values.CQI, r.Config().Nc) {
		t := appendInt(append(append(c.text, c.prefix...), ",,"...), ru)
		t = appendStreams(appendEmpty(t, len(c.angles)+largest), cqi)
		if c.matrices {
			t = appendEmpty(t, 2*largest*largest)
		}
		c.endLine(append(t, c.suffix...))
		ru++
	}
}

func appendReportCells(t []byte, r *capture.Report) []byte {
	optional := func(members ...*int) {
		for _, member := range members {
			if t = append(t, ','); member != nil {
				t = appendInt(t, *member)
			}
		}
	}
	c := protocol.FromControl(r.PHY, r.Control())
	if t = append(appendInt(t, r.Frame), ','); !r.Time.IsZero() {
		t = appendTime(t, r.Time)
	}
	t = fmt.Appendf(t, ",%v,%v,%s,%s", r.TA, r.RA, c.PHY, c.Width)
	optional(c.Ng.One, c.RUStart, c.RUEnd, c.PartialBW, c.Nr, c.Nc)
	t = append(append(t, ','), c.Feedback...)
	optional(c.Codebook, c.Token, c.Timestamp, c.DisallowedSubchannels)
	return fmt.Appendf(t, ",%t,%t,%d", r.Provisional(), r.Retry, r.Extra())
}

func appendReceptionCells(t []byte, r *capture.Report, file string) []byte {
	number := func(n int, known bool) {
		if t = append(t, ','); known {
			t = appendInt(t, n)
		}
	}
	t = appendTextCell(t, file)
	number(r.Sequence, r.Sequence >= 0)
	number(r.Interface, r.Interface >= 0)
	t = appendTextCell(t, r.InterfaceName)
	number(int(r.Signal.DBm), r.Signal.Known)
	return t
}

// appendTextCell keeps a spreadsheet from taking text for a formula.
func appendTextCell(t []byte, text string) []byte {
	if text = term.Safe(text); text != "" && strings.ContainsAny(text[:1], "=+-@") {
		text = "'" + text
	}
	if strings.ContainsAny(text, ",;\"\t\r\n") {
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return append(append(t, ','), text...)
}

var commas = bytes.Repeat([]byte{','}, 2*largest*largest)

func appendEmpty(t []byte, cells int) []byte { return append(t, commas[:cells]...) }

func appendStreams(t []byte, values []float64) []byte {
	for _, db := range values {
		t = appendFloat(append(t, ','), db)
	}
	return appendEmpty(t, largest-len(values))
}

func appendMatrixCells(t []byte, v []complex128, nc int) []byte {
	for row := range slices.Chunk(v, nc) {
		for _, entry := range row {
			t = appendComplex(append(t, ','), entry)
		}
		t = appendEmpty(t, 2*(largest-nc))
	}
	return appendEmpty(t, 2*largest*(largest-len(v)/nc))
}
