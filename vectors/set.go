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

// Builtin returns the golden vectors: the stored ones, and then those that are drawn from seeds.
// Drawing them all takes a few seconds, once, and over 100 MB.
func Builtin() *Set {
	builtin.Do(func() { builtin.set = &Set{Cases: allWhole(Outline().Cases)} })
	return builtin.set
}

// Outline is Builtin at little cost: a drawn case has only its configuration in In, and no Out,
// until [Case.Whole] is called.
func Outline() *Set {
	outline.Do(func() { outline.set = parseBuiltin() })
	return outline.set
}

// These are not sync.OnceValues, which would link the vectors into every adapter.
var builtin, outline struct {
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
	parsed := make([][]*Case, len(paths)+len(standard.Names()))
	var wg sync.WaitGroup
	for i, phy := range standard.Names() {
		wg.Go(func() { parsed[len(paths)+i] = readOutlines(phy) })
	}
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
		h, in, out := sha256.New(), c.In, c.Out
		if c.Drawn() {
			in, out = []byte(c.sum), nil
		}
		fmt.Fprintf(h, "%s\n%s\n%s\n%s\n%s\n%s\n%s\n%s", c.ID, c.Requirements, c.Standing, c.Op, in, out, c.AnyOf, c.Rules)
		for i, b := range h.Sum(nil) {
			sum[i] ^= b
		}
	}
	return hex.EncodeToString(sum[:])
}
