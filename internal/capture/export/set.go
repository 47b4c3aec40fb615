package export

import (
	"encoding/binary"
	"math"
	"strings"
	"time"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/capture/dot11"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// A gatherer sorts reports into sets, and saves those at the end: only then are the arrays'
// lengths known, which every format wants before their elements.
type gatherer struct {
	content
	spool spool
	sets  []*set // in the order of their first reports
	byKey map[setKey]*set
	save  func([]*set) error
}

type setKey struct {
	ta     dot11.Address
	format string
}

func newGatherer(c content, scratch string, save func([]*set) error) *gatherer {
	return &gatherer{content: c, spool: spool{dir: scratch}, byKey: map[setKey]*set{}, save: save}
}

func (g *gatherer) write(r *capture.Report, values *reference.Report) error {
	key := setKey{r.TA, r.Name}
	s := g.byKey[key]
	if s == nil {
		var err error
		if s, err = g.newSet(r, values); err != nil {
			return err
		}
		g.byKey[key], g.sets = s, append(g.sets, s)
	}
	s.count++
	for _, c := range s.columns {
		c.extend(c.appendRow(c.pending, r, values))
	}
	return g.spool.spill()
}

func (g *gatherer) finish() error { return g.save(g.sets) }

const provisionalMark = "_provisional"

// A set is the reports of one transmitter in one configuration.
type set struct {
	*capture.Format
	name     string
	ta       dot11.Address
	matrices bool
	count    int
	columns  []*column
	tones    []array // the same for every report
}

// A column is an array that gets a row from each report.
type column struct {
	tape
	name string
	element
	shape     []int // of a row
	appendRow appendRow
	labels    *labels // if the tape holds only the numbers of texts
}

type appendRow func(data []byte, r *capture.Report, values *reference.Report) []byte

func (g *gatherer) newSet(first *capture.Report, values *reference.Report) (*set, error) {
	s := &set{Format: first.Format, ta: first.TA, matrices: g.matrices, name: strings.ReplaceAll(first.TA.String(), ":", "") + "_" + first.Slug()}
	if s.Provisional() {
		s.name += provisionalMark
	}
	delta, err := deltaTones(s.Format)
	s.addTones("tones", s.Layout.Tones())
	s.addTones("delta_tones", delta)
	for _, c := range append(g.receptionColumns(s.PHY), valueColumns(s.Layout, values)...) {
		if c.spool = &g.spool; product(c.shape) > 0 {
			s.columns = append(s.columns, c)
		}
	}
	return s, err
}

func (c content) receptionColumns(p *reference.PHY) []*column {
	columns := []*column{
		intColumn("frame", func(r *capture.Report) int { return r.Frame }),
		floatColumn("time", func(r *capture.Report) (float64, bool) {
			return float64(r.Time.Unix()) + float64(r.Time.Nanosecond())/float64(time.Second), !r.Time.IsZero()
		}),
		{name: "ra", element: addressElement, appendRow: func(data []byte, r *capture.Report, _ *reference.Report) []byte { return r.RA.Append(data) }},
		{name: "retry", element: boolElement, appendRow: func(data []byte, r *capture.Report, _ *reference.Report) []byte {
			if r.Retry {
				return append(data, 1)
			}
			return append(data, 0)
		}},
		intColumn("sequence", func(r *capture.Report) int { return r.Sequence }),
		intColumn("interface", func(r *capture.Report) int { return r.Interface }),
		textColumn("interface_name", func(r *capture.Report) string { return r.InterfaceName }),
		floatColumn("signal_dbm", func(r *capture.Report) (float64, bool) { return float64(r.Signal.DBm), r.Signal.Known }),
		textColumn("file", c.file),
		intColumn("extra_octets", (*capture.Report).Extra),
	}
	if p.Has(reference.Token) {
		columns = append(columns, intColumn("token", func(r *capture.Report) int { return r.Token }))
	}
	if p.Has(reference.Timestamp) {
		columns = append(columns, intColumn("timestamp", func(r *capture.Report) int { return r.Timestamp }))
	}
	return columns
}

// valueColumns takes the shapes from a report. What the configuration lacks has empty rows.
func valueColumns(l *reference.Layout, like *reference.Report) []*column {
	nc, angles := l.Config().Nc, []int{len(like.Phi) / max(l.Pairs(), 1), l.Pairs()}
	decibels := func(name string, shape []int, of func(*reference.Report) []float64) *column {
		return &column{name: name, element: floatElement, shape: shape, appendRow: func(data []byte, _ *capture.Report, values *reference.Report) []byte {
			return appendFloats(data, of(values)...)
		}}
	}
	indices := func(name string, of func(*reference.Report) []int) *column {
		return &column{name: name, element: int16Element, shape: angles, appendRow: func(data []byte, _ *capture.Report, values *reference.Report) []byte {
			return appendInt16s(data, of(values))
		}}
	}
	return []*column{
		decibels("snr", []int{len(like.SNR)}, func(values *reference.Report) []float64 { return values.SNR }),
		indices("phi", func(values *reference.Report) []int { return values.Phi }),
		indices("psi", func(values *reference.Report) []int { return values.Psi }),
		decibels("delta_snr", []int{len(like.DeltaSNR) / nc, nc}, func(values *reference.Report) []float64 { return values.DeltaSNR }),
		decibels("cqi", []int{len(like.CQI) / nc, nc}, func(values *reference.Report) []float64 { return values.CQI }),
	}
}

func intColumn(name string, of func(*capture.Report) int) *column {
	return &column{name: name, element: int64Element, appendRow: func(data []byte, r *capture.Report, _ *reference.Report) []byte {
		return binary.LittleEndian.AppendUint64(data, uint64(of(r)))
	}}
}

func floatColumn(name string, of func(*capture.Report) (value float64, known bool)) *column {
	return &column{name: name, element: floatElement, appendRow: func(data []byte, r *capture.Report, _ *reference.Report) []byte {
		if value, known := of(r); known {
			return appendFloats(data, value)
		}
		return appendFloats(data, math.NaN())
	}}
}

func (s *set) addTones(name string, subcarriers []reference.Subcarrier) {
	if len(subcarriers) > 0 {
		t := &tape{pending: appendInt16s(nil, protocol.FromTones(subcarriers).Tones)}
		s.tones = append(s.tones, t.array(name, int16Element, len(subcarriers)))
	}
}

func (t *tape) array(name string, e element, shape ...int) array {
	a := array{name: name, element: e, shape: shape}
	a.open = func() rowReader {
		return func(p []byte, first int) error { return t.read(p, int64(first)*int64(a.rowSize())) }
	}
	return a
}

// byReport returns the arrays that have a row for each report.
func (s *set) byReport() (arrays []array) {
	named := map[string]array{}
	for _, c := range s.columns {
		a := c.array(c.name, c.element, append([]int{s.count}, c.shape...)...)
		if c.labels != nil {
			a = c.labels.expand(a)
		}
		if named[a.name] = a; a.size > 0 {
			arrays = append(arrays, a)
		}
	}
	if phi, ok := named["phi"]; ok && s.matrices {
		open := func() rowReader { return matrixReader(s.Layout, phi, named["psi"]) }
		arrays = append(arrays, array{"v", complexElement, []int{s.count, phi.shape[1], s.Config().Nr, s.Config().Nc}, open})
	}
	return arrays
}
