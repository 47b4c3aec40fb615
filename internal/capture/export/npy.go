package export

import (
	"archive/zip"
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"
)

// saveNPY makes a folder of .npy files for each set.
func saveNPY(dir string, sets []*set) error {
	for _, s := range sets {
		if err := os.Mkdir(filepath.Join(dir, s.name), 0o777); err != nil {
			return err
		}
		for _, a := range append(s.byReport(), s.tones...) {
			f, err := os.Create(filepath.Join(dir, s.name, a.name+".npy"))
			if err == nil {
				err = cmp.Or(writeNPY(f, a), f.Close())
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// zipEpoch is the earliest date of an archive. It stands for none, so that a capture always gives
// the same file.
var zipEpoch = time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)

// saveNPZ puts the same folders into an archive, uncompressed as numpy.savez does.
func saveNPZ(w io.Writer, sets []*set) error {
	archive := zip.NewWriter(w)
	for _, s := range sets {
		for _, a := range append(s.byReport(), s.tones...) {
			entry, err := archive.CreateHeader(&zip.FileHeader{Name: s.name + "/" + a.name + ".npy", Method: zip.Store, Modified: zipEpoch})
			if err == nil {
				err = writeNPY(entry, a)
			}
			if err != nil {
				return err
			}
		}
	}
	return archive.Close()
}

func writeNPY(w io.Writer, a array) error {
	const magic, headerLength = "\x93NUMPY\x01\x00", 128
	order, length := '<', a.size
	switch a.kind {
	case 'b', 'S':
		order = '|'
	case 'U':
		length /= runeSize
	}
	shape := ""
	for _, n := range a.shape {
		shape += fmt.Sprintf("%d,", n)
	}
	header := binary.LittleEndian.AppendUint16([]byte(magic), headerLength-uint16(len(magic))-2)
	dict := fmt.Sprintf("{'descr':'%c%c%d','fortran_order':False,'shape':(%s)}", order, a.kind, length, shape)
	if _, err := w.Write(fmt.Appendf(header, "%-*s\n", headerLength-len(header)-1, dict)); err != nil {
		return err
	}
	return a.writeTo(w, nil)
}
