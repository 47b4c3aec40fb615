package vectors

import (
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"github.com/bfconform/bfconform/internal/standard"
)

//go:embed *.json */*.json
var files embed.FS

// FS returns the embedded files: PHY/topic.json and PHY.requirements.json.
func FS() fs.FS { return files }

// A Set is cases with unique ids. Callers must not change them.
type Set struct {
	Cases []*Case
}

// Builtin returns the golden vectors.
func Builtin() *Set {
	builtin.Do(func() { builtin.set = parseBuiltin() })
	return builtin.set
}

// Outline is Builtin at less cost: a case that is drawn from a seed has only its configuration in In,
// and no Out, until [Case.Whole] is called.
func Outline() *Set { return Builtin() }

// builtin is not a sync.OnceValue, which would link the vectors into every adapter.
var builtin struct {
	sync.Once
	set *Set
}

// parseBuiltin does not validate: the tests and `bfconform vectors verify` do.
func parseBuiltin() *Set {
	var paths []string
	for _, phy := range standard.Names() {
		topics, _ := fs.Glob(files, phy+"/*.json")
		paths = append(paths, topics...)
	}
	parsed := make([][]*Case, len(paths))
	var wg sync.WaitGroup
	for i, path := range paths {
		wg.Go(func() {
			text, _ := files.ReadFile(path)
			var err error
			if parsed[i], err = readWritten(text); err != nil {
				panic("the embedded vectors " + path + " are broken: " + err.Error())
			}
		})
	}
	wg.Wait()
	return &Set{Cases: slices.Concat(parsed...)}
}

// Digest identifies what the set asks and how it judges, whatever the order and the prose of its cases.
func (s *Set) Digest() string {
	var sum [sha256.Size]byte
	for _, c := range s.Cases {
		h := sha256.New()
		fmt.Fprintf(h, "%s\n%s\n%s\n%s\n%s\n%s\n%s\n%s", c.ID, c.Requirements, c.Standing, c.Op, c.In, c.Out, c.AnyOf, c.Rules)
		for i, b := range h.Sum(nil) {
			sum[i] ^= b
		}
	}
	return hex.EncodeToString(sum[:])
}
