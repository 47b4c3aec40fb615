package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

// miniature has the repository's shape and builds in a moment.
func miniature(t *testing.T) *release {
	t.Helper()
	tree := fstest.MapFS{}
	for name, content := range map[string]string{
		"go.mod":                   "module github.com/bfconform/bfconform\ngo 1.22\nrequire example.com/lib v0.0.0\nreplace example.com/lib => ./lib\n",
		"cmd/bfconform/main.go":    `package main; import (_ "example.com/lib"; "github.com/bfconform/bfconform/internal/text"); func main() { print(text.Version) }`,
		"internal/text/version.go": `package text; var Version = "unset"`,
		"lib/go.mod":               "module example.com/lib\n",
		"lib/lib.go":               "package lib",
		"lib/LICENSE.txt":          "terms",
		"README.md":                "[a](docs/images/a.png), [the vectors](vectors#top), [b](https://example.com/b) and `c[0](x)`",
		"docs/images/a.png":        "picture",
		"vectors/vht/tones.json":   "{}",
		"vectors/vectors.go":       "package vectors",
		"schema/a.schema.json":     "{}",
	} {
		tree[name] = &fstest.MapFile{Data: []byte(content)}
	}
	root := t.TempDir()
	NewWithT(t).Expect(os.CopyFS(root, tree)).To(Succeed())
	return &release{root: root, out: filepath.Join(root, "dist"), version: "1.2.3", log: new(strings.Builder)}
}

func untar(g *WithT, path string) map[string]file {
	content, err := os.ReadFile(path)
	g.Expect(err).NotTo(HaveOccurred())
	plain, err := gzip.NewReader(bytes.NewReader(content))
	g.Expect(err).NotTo(HaveOccurred())
	files := map[string]file{}
	for archive := tar.NewReader(plain); ; {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return files
		}
		g.Expect(err).NotTo(HaveOccurred())
		content, err := io.ReadAll(archive)
		g.Expect(err).NotTo(HaveOccurred())
		files[header.Name] = file{header.Name, fs.FileMode(header.Mode), content}
	}
}

func TestRelease(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("skipped: unpacks the host's archive as a tar")
	}
	g, r, host := NewWithT(t), miniature(t), []string{runtime.GOOS + "/" + runtime.GOARCH}
	g.Expect(r.build(host)).To(Succeed())

	g.Expect(fmt.Sprint(r.log)).To(ContainSubstring("there is no licence to pack"))

	folder, data := "bfconform_1.2.3_"+runtime.GOOS+"_"+runtime.GOARCH, "bfconform_1.2.3_vectors"
	files := untar(g, filepath.Join(r.out, folder+".tar.gz"))
	g.Expect(files).To(And(HaveLen(6), HaveKey(folder+"/schema/a.schema.json"), HaveKey(folder+"/README.md"), HaveKey(folder+"/docs/images/a.png"),
		HaveKey(folder+"/licenses/example.com/lib/LICENSE.txt")))
	binary, program := files[folder+"/bfconform"], filepath.Join(t.TempDir(), "bfconform")
	g.Expect(os.WriteFile(program, binary.content, binary.mode)).To(Succeed())
	g.Expect(testenv.Run(t, program).Stderr).To(Equal("1.2.3"))

	g.Expect(untar(g, filepath.Join(r.out, data+".tar.gz"))).To(And(
		HaveLen(2), HaveKey(data+"/vectors/vht/tones.json"), HaveKey(data+"/schema/a.schema.json")))

	var want strings.Builder
	for _, name := range []string{folder + ".tar.gz", data + ".tar.gz"} {
		fmt.Fprintf(&want, "%x  %s\n", sha256.Sum256([]byte(testenv.ReadFile(t, filepath.Join(r.out, name)))), name)
	}
	g.Expect(testenv.ReadFile(t, filepath.Join(r.out, "SHA256SUMS"))).To(Equal(want.String()))

	again := miniature(t)
	g.Expect(again.build(host)).To(Succeed())
	g.Expect(testenv.ReadFile(t, filepath.Join(again.out, "SHA256SUMS"))).To(Equal(want.String()), "the same sources in another folder")
}

func TestALicenceIsPacked(t *testing.T) {
	g, r := NewWithT(t), miniature(t)
	g.Expect(os.WriteFile(filepath.Join(r.root, "LICENCE.txt"), []byte("terms"), 0o600)).To(Succeed())
	g.Expect(r.build(nil)).To(Succeed())
	g.Expect(fmt.Sprint(r.log)).NotTo(ContainSubstring("licence"))
	g.Expect(untar(g, filepath.Join(r.out, "bfconform_1.2.3_vectors.tar.gz"))).To(HaveKey("bfconform_1.2.3_vectors/LICENCE.txt"))
}

func TestNoLinkOfThePackedManualIsDead(t *testing.T) {
	g := NewWithT(t)
	g.Expect((&release{root: testenv.Root()}).manual()).Error().NotTo(HaveOccurred())

	r := miniature(t)
	g.Expect(os.WriteFile(filepath.Join(r.root, "docs", "a.md"), []byte("[it](../lib/lib.go)"), 0o600)).To(Succeed())
	g.Expect(r.build(nil)).To(MatchError(ContainSubstring("docs/a.md links to lib/lib.go")))
}

func TestZip(t *testing.T) {
	g := NewWithT(t)
	var packed bytes.Buffer
	g.Expect(writeZip(&packed, "top", []file{{"docs/a.md", 0o644, []byte("text")}})).To(Succeed())
	archive, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(fs.ReadFile(archive, "top/docs/a.md")).To(BeEquivalentTo("text"))
}

func TestWrongUsage(t *testing.T) {
	g, r := NewWithT(t), miniature(t)
	g.Expect(r.build([]string{"linux"})).To(MatchError(ContainSubstring("is not a target")))
	g.Expect(r.build([]string{"linux/z80"})).To(MatchError(ContainSubstring("linux/z80")))
	r.root = t.TempDir()
	g.Expect(r.build(nil)).To(MatchError(ContainSubstring("top of the repository")))
	r.version = "1 -X main.x=y"
	g.Expect(r.build(nil)).To(MatchError(ContainSubstring("is not a version")))
}
