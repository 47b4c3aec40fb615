package export

import (
	"encoding/json"
	"io"
	"slices"
	"strconv"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// jsonl writes the lines that schema/decode.schema.json describes. It appends their text itself,
// because encoding/json would take many times as long as all the rest.
type jsonl struct {
	buffer
	content
	formats cache[*jsonFormat]
	v       []complex128
}

// A jsonFormat is the text that all reports of a Format share.
type jsonFormat struct {
	config, tones             []byte
	first, token, timestamped bool // which control members the PHY has
}

func newJSONL(w io.Writer, c content) *jsonl {
	return &jsonl{buffer: buffer{w: w}, content: c, formats: cache[*jsonFormat]{}}
}

func newJSONFormat(r *capture.Report) (*jsonFormat, error) {
	config := protocol.FromConfig(r.PHY, r.Config())
	config.DisallowedSubchannels = protocol.FromControl(r.PHY, r.Control()).DisallowedSubchannels
	delta, err := deltaTones(r.Format)
	if err != nil {
		return nil, err
	}
	f := &jsonFormat{first: r.PHY.Has(reference.First), token: r.PHY.Has(reference.Token), timestamped: r.PHY.Has(reference.Timestamp)}
	if f.config, err = members(config); err != nil {
		return nil, err
	}
	f.tones, err = members(struct {
		Provisional bool  `json:"provisional,omitempty"`
		Tones       []int `json:"tones,omitempty"`
		DeltaTones  []int `json:"delta_tones,omitempty"`
	}{r.Provisional(), protocol.FromTones(r.Layout.Tones()).Tones, protocol.FromTones(delta).Tones})
	return f, err
}

// members returns an object's members, each after a comma.
func members(object any) ([]byte, error) {
	text, err := json.Marshal(object)
	if err != nil || len(text) == len("{}") {
		return nil, err
	}
	text[0] = ','
	return text[:len(text)-1], nil
}

func (j *jsonl) write(r *capture.Report, values *reference.Report) error {
	f, err := j.formats.get(r.Format, func() (*jsonFormat, error) { return newJSONFormat(r) })
	if err != nil {
		return err
	}
	t := appendReception(appendOrigin(j.text, r), r, j.file(r))
	t = f.appendControl(append(t, f.config...), r)
	t = append(t, f.tones...)
	if len(values.SNR) > 0 {
		t = appendList(append(t, `,"snr":`...), values.SNR, appendFloat)
	}
	if len(values.Phi) > 0 {
		t = appendIndexRows(append(t, `,"phi":`...), values.Phi, r.Layout.Pairs())
		t = appendIndexRows(append(t, `,"psi":`...), values.Psi, r.Layout.Pairs())
	}
	t = appendDecibelRows(t, `,"delta_snr":`, values.DeltaSNR, r.Config().Nc)
	t = appendDecibelRows(t, `,"cqi":`, values.CQI, r.Config().Nc)
	if j.matrices && len(values.Phi) > 0 {
		if j.v, err = r.Layout.AppendV(j.v[:0], values); err != nil {
			return err
		}
		t = appendMatrices(append(t, `,"v":`...), j.v, r.Config().Nr, r.Config().Nc)
	}
	j.endLine(append(t, '}'))
	return j.spill()
}

func appendOrigin(t []byte, r *capture.Report) []byte {
	t = appendInt(append(t, `{"version":1,"frame":`...), r.Frame)
	if len(r.Segments) > 1 {
		t = appendList(append(t, `,"frames":`...), r.Frames(), appendInt)
	}
	if t = append(t, `,"time":`...); r.Time.IsZero() {
		t = append(t, "null"...)
	} else {
		t = appendTime(t, r.Time)
	}
	t = r.TA.Append(append(t, `,"ta":"`...))
	t = r.RA.Append(append(t, `","ra":"`...))
	return append(t, '"')
}

func appendReception(t []byte, r *capture.Report, file string) []byte {
	t = appendText(t, `,"file":`, file)
	if r.Sequence >= 0 {
		t = appendInt(append(t, `,"sequence":`...), r.Sequence)
	}
	if r.Interface >= 0 {
		t = appendInt(append(t, `,"interface":`...), r.Interface)
	}
	t = appendText(t, `,"interface_name":`, r.InterfaceName)
	if r.Signal.Known {
		t = appendInt(append(t, `,"signal_dbm":`...), int(r.Signal.DBm))
	}
	return t
}

func appendText(t []byte, member, text string) []byte {
	if text == "" {
		return t
	}
	quoted, _ := json.Marshal(text) // any string can be
	return append(append(t, member...), quoted...)
}

func (f *jsonFormat) appendControl(t []byte, r *capture.Report) []byte {
	last := &r.Segments[len(r.Segments)-1]
	t = appendInt(append(t, `,"remaining":`...), last.Remaining)
	if f.first {
		t = strconv.AppendBool(append(t, `,"first":`...), last.First)
	}
	if f.token {
		t = appendInt(append(t, `,"token":`...), r.Token)
	}
	if f.timestamped {
		t = appendInt(append(t, `,"timestamp":`...), r.Timestamp)
	}
	if r.Retry {
		t = append(t, `,"retry":true`...)
	}
	if r.Extra() > 0 {
		t = appendInt(append(t, `,"extra_octets":`...), r.Extra())
	}
	return t
}

func appendList[T any](t []byte, list []T, appendItem func([]byte, T) []byte) []byte {
	t = append(t, '[')
	for i, item := range list {
		if i > 0 {
			t = append(t, ',')
		}
		t = appendItem(t, item)
	}
	return append(t, ']')
}

// appendRows appends a list of rows, each of width values.
func appendRows[T any](t []byte, values []T, width int, appendRow func([]byte, []T) []byte) []byte {
	t = append(t, '[')
	for row := range slices.Chunk(values, width) {
		t = append(appendRow(t, row), ',')
	}
	return append(t[:len(t)-1], ']')
}

func appendDecibelRows(t []byte, member string, values []float64, width int) []byte {
	if len(values) == 0 {
		return t
	}
	return appendRows(append(t, member...), values, width, func(t []byte, row []float64) []byte { return appendList(t, row, appendFloat) })
}

func appendMatrices(t []byte, v []complex128, nr, nc int) []byte {
	appendRow := func(t []byte, row []complex128) []byte {
		return appendList(t, row, func(t []byte, entry complex128) []byte { return append(appendComplex(append(t, '['), entry), ']') })
	}
	return appendRows(t, v, nr*nc, func(t []byte, matrix []complex128) []byte { return appendRows(t, matrix, nc, appendRow) })
}
