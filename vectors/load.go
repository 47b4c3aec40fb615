package vectors

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/bfconform/bfconform/internal/text/userfile"
)

// A set is held in memory, and a file takes about five times its size while it is read.
const (
	maxCaseBytes = 16 << 20
	maxFileBytes = 256 << 20
	maxSetBytes  = 1 << 30
)

// A FormatError is a flaw in a vector file, as opposed to a failure to read it.
type FormatError struct {
	File string
	Err  error
}

func (e *FormatError) Error() string { return e.File + ": " + e.Err.Error() }
func (e *FormatError) Unwrap() error { return e.Err }

// Load reads and validates one vector file, or every *.json in and below a directory.
func Load(name string) (*Set, error) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, userfile.CannotRead(name, err)
	}
	if info.IsDir() {
		return load(os.DirFS(name), ".", name)
	}
	return load(os.DirFS(filepath.Dir(name)), filepath.Base(name), filepath.Dir(name))
}

// LoadFS is Load for every *.json of a file system.
func LoadFS(fsys fs.FS) (*Set, error) { return load(fsys, ".", "") }

func load(fsys fs.FS, root, dir string) (*Set, error) {
	set, fileOf, total := new(Set), map[string]string{}, 0
	err := fs.WalkDir(fsys, root, func(name string, entry fs.DirEntry, err error) error {
		shown := filepath.Join(dir, name)
		if err != nil {
			return userfile.CannotRead(shown, err)
		}
		hidden := name != root && strings.HasPrefix(entry.Name(), ".")
		if hidden && entry.IsDir() {
			return fs.SkipDir
		}
		if hidden || entry.IsDir() || name != root && !holdsVectors(name) {
			return nil
		}
		raw, err := readFile(fsys, name, shown)
		if err != nil {
			return err
		}
		if total += len(raw); total > maxSetBytes {
			return fmt.Errorf("the vectors in %s are larger than %d MB in all; run them a part at a time", filepath.Join(dir, root), maxSetBytes>>20)
		}
		cases, err := parse(userfile.Decode(raw))
		if err != nil {
			return &FormatError{shown, err}
		}
		for _, c := range cases {
			if other, taken := fileOf[c.ID]; taken {
				return &FormatError{shown, fmt.Errorf("the id %s is also in %s; give each case its own", c.ID, other)}
			}
			fileOf[c.ID] = shown
		}
		set.Cases = append(set.Cases, cases...)
		return nil
	})
	if err == nil && len(set.Cases) == 0 {
		err = fmt.Errorf("no vectors in %s; name a vector file or a directory of *.json vector files", filepath.Join(dir, root))
	}
	if err != nil {
		return nil, err
	}
	return set, nil
}

// holdsVectors passes over the requirements and schemas that are shipped beside the vectors.
func holdsVectors(name string) bool {
	return strings.EqualFold(path.Ext(name), ".json") && !strings.HasSuffix(name, catalogSuffix) && !strings.HasSuffix(name, ".schema.json")
}

func readFile(fsys fs.FS, name, shown string) ([]byte, error) {
	f, err := fsys.Open(name)
	if err != nil {
		return nil, userfile.CannotRead(shown, err)
	}
	defer f.Close()
	return userfile.ReadAll(f, shown, maxFileBytes)
}
