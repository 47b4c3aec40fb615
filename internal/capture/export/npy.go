package export

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/capture/dot11"
	"github.com/bfconform/bfconform/reference"
)

// maxPending is how many octets all arrays together hold back. Files are open only while they are
// added to, so any number of transmitters fits within the limit on open files.
const maxPending = 8 << 20

// npy writes a directory of arrays for each transmitter and configuration.
type npy struct {
	dir      string
	matrices bool
	sets     map[setKey]*set
	pending  int
}

type setKey struct {
	ta     dot11.Address
	format string
}

type set struct {
	dir    string
	arrays map[string]*array
}

func newNPY(dir string, matrices bool) *npy {
	return &npy{dir: dir, matrices: matrices, sets: map[setKey]*set{}}
}

func (n *npy) write(r *capture.Report, values *reference.Report) error {
	s, err := n.set(r)
	if err != nil {
		return err
	}
	add := func(name, dtype string, shape []int, appendRow func([]byte) []byte) {
		a := s.arrays[name]
		if a == nil {
			a = &array{path: filepath.Join(s.dir, name+".npy"), dtype: dtype, shape: shape}
			s.arrays[name] = a
		}
		before := len(a.data)
		a.data, a.rows = appendRow(a.data), a.rows+1
		n.pending += len(a.data) - before
	}
	addRows := func(name, dtype string, count, width int, appendRow func([]byte) []byte) {
		if count > 0 {
			add(name, dtype, []int{count / width, width}, appendRow)
		}
	}
	c, pairs := r.Config(), r.Layout.Pairs()
	add("frame", "<i8", nil, int64Row(r.Frame))
	add("time", "<f8", nil, floatRow(seconds(r.Time)))
	add("ra", "|S17", nil, r.RA.Append)
	if r.PHY.Has(reference.Token) {
		add("token", "<i8", nil, int64Row(r.Token))
	}
	if r.PHY.Has(reference.Timestamp) {
		add("timestamp", "<i8", nil, int64Row(r.Timestamp))
	}
	if len(values.SNR) > 0 {
		add("snr", "<f8", []int{c.Nc}, floatRow(values.SNR...))
	}
	addRows("phi", "<i2", len(values.Phi), pairs, int16Row(values.Phi))
	addRows("psi", "<i2", len(values.Psi), pairs, int16Row(values.Psi))
	addRows("delta_snr", "<f8", len(values.DeltaSNR), c.Nc, floatRow(values.DeltaSNR...))
	addRows("cqi", "<f8", len(values.CQI), c.Nc, floatRow(values.CQI...))
	if n.matrices && len(values.Phi) > 0 {
		v, err := matrices(r.Layout, values)
		if err != nil {
			return err
		}
		add("v", "<c16", []int{len(v), c.Nr, c.Nc}, complexRow(v))
	}
	if n.pending < maxPending {
		return nil
	}
	return n.finish()
}

// set returns the arrays of a report. A new set gets its lists of subcarriers at once.
func (n *npy) set(r *capture.Report) (*set, error) {
	key := setKey{r.TA, r.Name}
	if s := n.sets[key]; s != nil {
		return s, nil
	}
	name := strings.ReplaceAll(r.TA.String(), ":", "") + "_" + r.Slug()
	if r.Provisional() {
		name += "_provisional"
	}
	s := &set{dir: filepath.Join(n.dir, name), arrays: map[string]*array{}}
	n.sets[key] = s
	delta, err := deltaTones(r.Format)
	if err != nil {
		return nil, err
	}
	if err := os.Mkdir(s.dir, 0o777); err != nil {
		return nil, err
	}
	for name, tones := range map[string][]reference.Subcarrier{"tones": r.Layout.Tones(), "delta_tones": delta} {
		a := &array{path: filepath.Join(s.dir, name+".npy"), dtype: "<i2", rows: len(tones)}
		for _, tone := range tones {
			a.data = binary.LittleEndian.AppendUint16(a.data, uint16(tone.Index))
		}
		if err := a.save(); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// finish leaves every array a valid file. More rows may follow.
func (n *npy) finish() error {
	n.pending = 0
	for _, s := range n.sets {
		for _, a := range s.arrays {
			if err := a.save(); err != nil {
				return err
			}
		}
	}
	return nil
}

func seconds(t time.Time) float64 {
	if t.IsZero() {
		return math.NaN()
	}
	return float64(t.Unix()) + float64(t.Nanosecond())/float64(time.Second)
}

func int64Row(value int) func([]byte) []byte {
	return func(data []byte) []byte { return binary.LittleEndian.AppendUint64(data, uint64(value)) }
}

func int16Row(values []int) func([]byte) []byte {
	return func(data []byte) []byte {
		for _, value := range values {
			data = binary.LittleEndian.AppendUint16(data, uint16(value))
		}
		return data
	}
}

func floatRow(values ...float64) func([]byte) []byte {
	return func(data []byte) []byte {
		for _, value := range values {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(value))
		}
		return data
	}
}

func complexRow(list []reference.Matrix) func([]byte) []byte {
	return func(data []byte) []byte {
		for _, v := range list {
			for _, row := range v {
				for _, entry := range row {
					data = floatRow(real(entry), imag(entry))(data)
				}
			}
		}
		return data
	}
}

// An array is a .npy file that grows along its first axis.
type array struct {
	path, dtype string
	shape       []int // of one row
	rows        int
	data        []byte // not yet in the file
	saved       int64
}

// headerLength is fixed, so that the header can be rewritten as rows are added.
const headerLength = 128

func (a *array) header() []byte {
	const magic = "\x93NUMPY\x01\x00"
	shape := fmt.Sprintf("%d,", a.rows)
	for _, n := range a.shape {
		shape += fmt.Sprintf("%d,", n)
	}
	header := binary.LittleEndian.AppendUint16([]byte(magic), headerLength-uint16(len(magic))-2)
	dict := fmt.Sprintf("{'descr':'%s','fortran_order':False,'shape':(%s)}", a.dtype, shape)
	return fmt.Appendf(header, "%-*s\n", headerLength-len(header)-1, dict)
}

func (a *array) save() error {
	if len(a.data) == 0 {
		return nil
	}
	f, err := os.OpenFile(a.path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	_, headerErr := f.WriteAt(a.header(), 0)
	n, err := f.WriteAt(a.data, headerLength+a.saved)
	a.saved, a.data = a.saved+int64(n), nil
	return cmp.Or(headerErr, err, f.Close())
}
