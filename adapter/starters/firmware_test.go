package starters_test

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

// copyFirmware copies the sources of adapter/c, whose tests stand here because Go allows no package
// beside .c files.
func copyFirmware(t *testing.T) string {
	t.Helper()
	g, top := NewWithT(t), t.TempDir()
	for _, folder := range []string{"c", "starters/c"} {
		g.Expect(os.CopyFS(filepath.Join(top, folder), os.DirFS(filepath.Join("..", folder)))).To(Succeed())
	}
	g.Expect(os.RemoveAll(filepath.Join(top, "c", "adapter"))).To(Succeed()) // one built without the sanitizers
	return filepath.Join(top, "c")
}

func TestFirmware(t *testing.T) {
	t.Parallel()
	command := makeC(t, copyFirmware(t), strictC+" -O1")
	t.Run("conformance", func(t *testing.T) {
		o := testenv.Bfconform(t, "run", "--impl", command[0], "--strict", "--random", "50", "--seed", "1")
		NewWithT(t).Expect(o).To(And(HaveField("Status", 0), HaveField("Stdout", And(
			ContainSubstring("Verdict: conformant"), ContainSubstring("covers VHT"), ContainSubstring("covers HE")))))
	})
	t.Run("odd input", func(t *testing.T) { expectOddRequestsAnswered(t, command) })
	t.Run("damaged input", func(t *testing.T) { expectDamagedRequestsAnswered(t, command, 2000) })
}

func TestFirmwareNeedsNoFloatingPointAndNoHeap(t *testing.T) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" && runtime.GOARCH != "arm64" {
		t.Skip("skipped: needs gcc's -mgeneral-regs-only and ELF symbol names")
	}
	g, dir := NewWithT(t), copyFirmware(t)
	sources, err := filepath.Glob(filepath.Join(dir, "*.c"))
	sources = slices.DeleteFunc(sources, func(path string) bool { return strings.HasPrefix(filepath.Base(path), "adapter") })
	g.Expect(err).NotTo(HaveOccurred())
	succeed(t, dir, testenv.Tool(t, "gcc"), append(sources,
		"-std=c99", "-I../starters/c", "-mgeneral-regs-only", "-fno-stack-protector", "-fno-pic", "-nostdlib", "-r", "-o", "all.o")...)
	needed := testenv.Run(t, testenv.Tool(t, "nm"), "--undefined-only", "--format=just-symbols", filepath.Join(dir, "all.o"))
	g.Expect(strings.Fields(needed.Stdout)).To(HaveEach(BeElementOf("memcpy", "memset")))
}
