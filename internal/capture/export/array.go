package export

import (
	"encoding/binary"
	"io"
	"math"
	"runtime"
	"slices"
	"sync"

	"github.com/bfconform/bfconform/reference"
)

// An element is a NumPy type: its letter, and its size in octets. Numbers are little-endian.
type element struct {
	kind byte
	size int
}

var (
	boolElement    = element{'b', 1}
	int16Element   = element{'i', 2}
	int64Element   = element{'i', 8}
	floatElement   = element{'f', 8}
	complexElement = element{'c', 16}
	addressElement = element{'S', len("00:00:00:00:00:00")}
)

// An array is made piece by piece while it is written, so it may be larger than memory.
type array struct {
	name string
	element
	shape []int // the last index runs fastest; a row is one step of the first
	// open returns a reader for one goroutine.
	open func() rowReader
}

// A rowReader fills p with the rows from first on.
type rowReader func(p []byte, first int) error

func product(shape []int) int {
	n := 1
	for _, length := range shape {
		n *= length
	}
	return n
}

func (a array) rowSize() int { return a.size * product(a.shape[1:]) }

// rows returns count rows from first on.
func (a array) rows(first, count int) array {
	open := a.open
	a.shape = append([]int{count}, a.shape[1:]...)
	a.open = func() rowReader {
		read := open()
		return func(p []byte, row int) error { return read(p, first+row) }
	}
	return a
}

const (
	// pieceSize stays in a core's cache from its making to its writing.
	pieceSize = 256 << 10
	// maxWorkers are enough to keep any disk busy.
	maxWorkers = 4
)

// writeTo writes the elements, or what convert appends for them. Workers take the pieces in turn,
// so that one is written while the next are made.
func (a array) writeTo(w io.Writer, convert func(out, rows []byte) []byte) error {
	total, step := a.shape[0], max(pieceSize/a.rowSize(), 1)
	workers := min(runtime.GOMAXPROCS(0), maxWorkers, total/step+1)
	turns := make([]chan struct{}, workers)
	for i := range turns {
		turns[i] = make(chan struct{}, 1)
	}
	turns[0] <- struct{}{}
	var (
		wg     sync.WaitGroup
		failed error // belongs to whoever has the turn
	)
	for i := range workers {
		wg.Go(func() {
			read, rows := a.open(), make([]byte, min(step, total)*a.rowSize())
			var converted []byte
			for first, stop := i*step, false; first < total && !stop; first += workers * step {
				piece := rows[:min(step, total-first)*a.rowSize()]
				err := read(piece, first)
				if convert != nil {
					converted = convert(converted[:0], piece)
					piece = converted
				}
				<-turns[i]
				if failed == nil {
					if failed = err; err == nil {
						_, failed = w.Write(piece)
					}
				}
				stop = failed != nil
				turns[(i+1)%workers] <- struct{}{}
			}
		})
	}
	wg.Wait()
	return failed
}

// matrixReader makes V of the angles, which take far less room on their tapes.
func matrixReader(l *reference.Layout, phi, psi array) rowReader {
	var (
		readPhi, readPsi = phi.open(), psi.open()
		angles           = reference.Report{Phi: make([]int, product(phi.shape[1:])), Psi: make([]int, product(psi.shape[1:]))}
		rowSize          = phi.shape[1] * l.Config().Nr * l.Config().Nc * complexElement.size
		phis, psis       []byte
		v                []complex128
	)
	return func(p []byte, first int) (err error) {
		size := len(p) / rowSize * phi.rowSize()
		phis, psis = slices.Grow(phis[:0], size)[:size], slices.Grow(psis[:0], size)[:size]
		if err = readPhi(phis, first); err == nil {
			err = readPsi(psis, first)
		}
		for at := 0; at < size && err == nil; at, p = at+phi.rowSize(), p[rowSize:] {
			readInt16s(angles.Phi, phis[at:])
			readInt16s(angles.Psi, psis[at:])
			v, err = l.AppendV(v[:0], &angles)
			putComplexes(p, v)
		}
		return err
	}
}

func appendInt16s(data []byte, values []int) []byte {
	data = slices.Grow(data, 2*len(values))[:len(data)+2*len(values)]
	p := data[len(data)-2*len(values):]
	for i, value := range values {
		binary.LittleEndian.PutUint16(p[2*i:2*i+2], uint16(value))
	}
	return data
}

func readInt16s(values []int, p []byte) {
	for i := range values {
		values[i] = int(int16(binary.LittleEndian.Uint16(p[2*i : 2*i+2])))
	}
}

func appendFloats(data []byte, values ...float64) []byte {
	for _, value := range values {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(value))
	}
	return data
}

func putComplexes(p []byte, values []complex128) {
	for i, z := range values {
		entry := p[16*i : 16*i+16 : 16*i+16]
		binary.LittleEndian.PutUint64(entry[:8], math.Float64bits(real(z)))
		binary.LittleEndian.PutUint64(entry[8:], math.Float64bits(imag(z)))
	}
}
