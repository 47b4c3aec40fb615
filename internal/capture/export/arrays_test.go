package export

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/capture"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func pythonWithScipy(t *testing.T) string {
	python := testenv.Numpy(t)
	if testenv.Run(t, python, "-c", "import scipy").Status != 0 {
		testenv.Missing(t, "Python with scipy")
	}
	return python
}

func compareInPython(t *testing.T, python, arrays string, captures ...string) {
	t.Helper()
	lines, _ := write(t, "jsonl", captures...)
	if o := testenv.Run(t, python, "internal/capture/export/testdata/compare.py", arrays, lines); o.Status != 0 {
		t.Error(o.Stderr)
	}
}

func TestPythonLoadsWhatJSONLinesHold(t *testing.T) {
	captures := []string{fileOf(t, slices.Repeat(soundings(t), 2)), heardOn(t, oddName)}
	for format, python := range map[string]func(*testing.T) string{
		"npy": func(t *testing.T) string { return testenv.Numpy(t) },
		"npz": func(t *testing.T) string { return testenv.Numpy(t) },
		"mat": pythonWithScipy,
	} {
		t.Run(format, func(t *testing.T) {
			t.Parallel()
			arrays, _ := write(t, format, captures...)
			compareInPython(t, python(t), arrays, captures...)
		})
	}
}

func TestASetTooLongForAVariableContinuesInTheNext(t *testing.T) {
	g, python := NewWithT(t), pythonWithScipy(t)
	var list []capturetest.Sounding
	for seed := range 40 {
		s := capturetest.VHT(t, "20", 4, 8, 8)
		list = append(list, capturetest.New(t, s.PHY, s.Config, seed))
	}
	var file bytes.Buffer
	trace := fileOf(t, list)
	d, err := newDecoder(capture.Files{Paths: []string{trace}}, capture.Options{})
	g.Expect(err).NotTo(HaveOccurred())
	save := func(sets []*set) error { return saveMATInParts(&file, sets, 2*pieceSize) }
	g.Expect(d.decode(t.Context(), newGatherer(content{matrices: true}, t.TempDir(), save))).To(Succeed())
	g.Expect(file.String()).To(ContainSubstring("8x8_su_cb1_2"))
	compareInPython(t, python, testenv.WriteFile(t, "parts.mat", file.String()), trace)
}

func TestOctaveLoadsTheStructs(t *testing.T) {
	t.Parallel()
	octave, s := testenv.Tool(t, "octave-cli", "octave"), capturetest.VHT(t, "20", 4, 3, 2)
	path, _ := write(t, "mat", heardOn(t, oddName))
	v, _ := s.Layout(t).V(s.Values(t), 4)
	script := fmt.Sprintf(`s = load('%s').ta020000000001_vht_20mhz_ng4_3x2_su_cb1;
		printf('%%s|', mat2str(size(s.v)), mat2str(size(s.phi)), class(s.phi), mat2str(s.retry), mat2str(s.signal_dbm), s.ra{2}, s.interface_name{2});
		printf('%%d|%%d|%%.12f', s.tones(1), s.psi(2, 5, 1), imag(s.v(1, 2, 5, 2)))`, path)
	want := fmt.Sprintf("[3 2 16 2]|[3 16 2]|double|[false true]|[NaN -47]|02:00:00:00:00:a0|%s|-28|%d|%.12f", oddName, s.Values(t).Psi[4*3+1], imag(v[0][1]))
	if o := testenv.Run(t, octave, "--norc", "--no-history", "--eval", script); o.Stdout != want {
		t.Errorf("got %q, want %q\n%s", o.Stdout, want, o.Stderr)
	}
}

func TestTapesComeBackWholeFromTheSpool(t *testing.T) {
	g, s := NewWithT(t), &spool{dir: t.TempDir()}
	defer s.close()
	const rowSize, rows = 1000, 7000
	tapes, want := []*tape{{spool: s}, {spool: s}}, make([][]byte, 2)
	for row := range rows {
		for i, tape := range tapes {
			data := fmt.Appendf(nil, "%*d", rowSize, 2*row+i)
			tape.extend(append(tape.pending, data...))
			want[i] = append(want[i], data...)
		}
		g.Expect(s.spill()).To(Succeed())
	}
	for i, tape := range tapes {
		var got bytes.Buffer
		g.Expect(len(tape.extents)).To(BeNumerically(">", 2))
		g.Expect(tape.array("", element{'S', rowSize}, rows).writeTo(&got, nil)).To(Succeed())
		g.Expect(bytes.Equal(got.Bytes(), want[i])).To(BeTrue())
	}

	full := errors.New("the disk is full")
	r, w := io.Pipe()
	r.CloseWithError(full)
	g.Expect(tapes[0].array("", element{'S', rowSize}, rows).writeTo(w, nil)).To(MatchError(full))
}

func TestArraysNeverMixWithOtherFiles(t *testing.T) {
	g, trace := NewWithT(t), fileOf(t, soundings(t)[:1])
	dir, _ := write(t, "npy", trace)
	g.Expect(filepath.Join(dir, "020000000001_vht_20mhz_ng2_3x2_mu_cb1", "phi.npy")).To(BeARegularFile())
	g.Expect(tryWrite(t, "npy", dir, trace)).Error().To(MatchError(ContainSubstring("not empty")))
	for _, format := range Formats {
		parent := t.TempDir()
		g.Expect(tryWrite(t, format, filepath.Join(parent, "out"), testenv.WriteFile(t, "text", "not a capture"))).Error().To(HaveOccurred())
		g.Expect(os.ReadDir(parent)).To(BeEmpty())
	}
}
