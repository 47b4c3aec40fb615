//go:build platforms

package dev

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reports"
)

// A machine is a folder of programs, and the emulator that runs them unless they are the host's.
type machine struct {
	dir, emulator string
	env           []string
}

func crossBuild(t *testing.T, emulator string, target ...string) machine {
	t.Helper()
	m := machine{dir: t.TempDir(), emulator: emulator}
	// Another system may need a module that the host's build never fetched.
	o := runIn(t, testenv.Root(), append(target, "CGO_ENABLED=0", "GOPROXY="+os.Getenv("GOPROXY")), "go", "build", "-buildvcs=false", "-o", m.dir,
		"./cmd/bfconform", "./adapter", "./internal/dev/testadapter")
	NewWithT(t).Expect(o.Status).To(BeZero(), o.Stderr)
	return m
}

func host(t *testing.T) machine {
	return machine{dir: filepath.Dir(testenv.Build(t, "./cmd/bfconform"))}
}

func (m machine) bfconform(t *testing.T, args ...string) testenv.Outcome {
	t.Helper()
	program, _ := filepath.Glob(filepath.Join(m.dir, "bfconform*"))
	argv := append(append(strings.Fields(m.emulator), program[0]), args...)
	return runIn(t, m.dir, m.env, argv[0], argv[1:]...)
}

// run allows for the slowness of emulation.
func (m machine) run(t *testing.T, wantStatus int, args ...string) *reports.Result {
	t.Helper()
	g, o := NewWithT(t), m.bfconform(t, append([]string{"run", "--timeout=5m", "--json=report.json"}, args...)...)
	g.Expect(o.Status).To(Equal(wantStatus), "%v\n%s%s", args, o.Stdout, o.Stderr)
	r, err := reports.ReadJSON(filepath.Join(m.dir, "report.json"))
	g.Expect(err).NotTo(HaveOccurred())
	return r
}

func (m machine) wantConformant(t *testing.T, impl string) *reports.Result {
	t.Helper()
	r := m.run(t, 0, "--impl", impl, "--strict")
	NewWithT(t).Expect(r.Verdict).To(Equal(reports.Conformant))
	t.Logf("%s: %s, %v; digest %s", impl, r.Verdict, r.Summary, r.Digest)
	return r
}

// wantSameAsHost also compares the requests, which are drawn on each machine with its arithmetic.
func (m machine) wantSameAsHost(t *testing.T, impl string) {
	t.Helper()
	g, h := NewWithT(t), host(t)
	got, want := m.wantConformant(t, impl), h.wantConformant(t, testenv.Build(t, "./adapter"))
	g.Expect(got.Digest).To(Equal(want.Digest))
	g.Expect(got.Summary).To(Equal(want.Summary))
	capture := filepath.Join(testenv.Root(), "docs", "examples", "trace.pcap")
	for _, args := range [][]string{
		{"export", "--op", strings.Join(protocol.Ops(), ",")},
		{"decode", capture},
		{"review", "--phy", "vht", "--width", "160", "--shift", "128"},
	} {
		sum := func(m machine) string {
			o := m.bfconform(t, args...)
			g.Expect(o.Status).To(BeZero(), "%s: %s", args[0], o.Stderr)
			return fmt.Sprintf("%d bytes, %x", len(o.Stdout), sha256.Sum256([]byte(o.Stdout)))
		}
		g.Expect(sum(m)).To(Equal(sum(h)), "the output of %s", args[0])
	}
}

func TestPlatformARM64(t *testing.T) {
	qemu := testenv.Tool(t, "qemu-aarch64")
	m := crossBuild(t, qemu, "GOOS=linux", "GOARCH=arm64")
	m.wantSameAsHost(t, qemu+" ./adapter")
	// A board's arithmetic must pass a host's judge too.
	host(t).wantConformant(t, qemu+" "+filepath.Join(m.dir, "adapter"))
}

func TestPlatformBigEndianMIPS(t *testing.T) {
	g, qemu, adapter := NewWithT(t), testenv.Tool(t, "qemu-mips"), filepath.Join(t.TempDir(), "adapter")
	o := testenv.Run(t, testenv.Tool(t, "make"), "-C", "adapter/c", "CC="+testenv.Tool(t, "mips-linux-gnu-gcc"), "LDFLAGS=-static", "OUT="+adapter)
	g.Expect(o.Status).To(BeZero(), o.Stderr)
	g.Expect(testenv.ReadFile(t, adapter)).To(HavePrefix("\x7fELF\x01\x02"), "32 bits, big-endian")
	host(t).wantConformant(t, qemu+" "+adapter)
}

// underWine returns a Windows of its own, which ends with the test.
func underWine(t *testing.T) machine {
	t.Helper()
	g, wine, server, prefix := NewWithT(t), testenv.Tool(t, "wine"), testenv.Tool(t, "wineserver"), t.TempDir()
	m := crossBuild(t, wine, "GOOS=windows", "GOARCH=amd64")
	m.env = []string{"WINEPREFIX=" + prefix, "WINEDEBUG=-all", "WINEDLLOVERRIDES=mscoree,mshtml="}
	t.Cleanup(func() {
		runIn(t, m.dir, m.env, server, "--kill")
		runIn(t, m.dir, m.env, server, "--wait")
	})
	// Started by the first command, Wine's services would hold that command's output open.
	for _, argv := range [][]string{{server, "--persistent"}, {wine, "wineboot", "--init"}} {
		cmd := exec.Command(argv[0], argv[1:]...)
		cmd.Env = append(os.Environ(), m.env...)
		g.Expect(cmd.Run()).To(Succeed())
	}
	// Go's runtime needs ProcessPrng, which Wine 8.0 has only under its older name.
	library := filepath.Join(prefix, "drive_c", "windows", "system32", "bcryptprimitives.dll")
	if _, err := os.Stat(library); err != nil {
		exports := testenv.WriteFile(t, "exports.def", "EXPORTS\nProcessPrng = advapi32.SystemFunction036\n")
		o := testenv.Run(t, testenv.Tool(t, "ld"), "-m", "i386pep", "--shared", "--entry=0", "-o", library, exports)
		g.Expect(o.Status).To(BeZero(), o.Stderr)
	}
	return m
}

func TestPlatformWindows(t *testing.T) {
	m := underWine(t)

	t.Run("a whole run", func(t *testing.T) { m.wantSameAsHost(t, "adapter") })

	t.Run("a crash is no hang, and its children end", func(t *testing.T) {
		g, r := NewWithT(t), m.run(t, 1, "--impl=testadapter --mishap crash-with-child", "--case=vht/tones/20-ng1")
		g.Expect(r.Cases).To(ConsistOf(HaveField("Detail", ContainSubstring("ended (exit status 1)"))))
		m.wantNoAdapter(t)
	})

	t.Run("a hang ends with its children", func(t *testing.T) {
		g, r := NewWithT(t), m.run(t, 1, "--impl=testadapter --mishap wait-for-child", "--case=vht/tones/20-ng1", "--timeout=5s", "--start-timeout=5m")
		g.Expect(r.Cases).To(ConsistOf(HaveField("Detail", ContainSubstring("no reply within"))))
		m.wantNoAdapter(t)
	})

	t.Run("cmd.exe repeats the printed command", func(t *testing.T) {
		g := NewWithT(t)
		for impl, name := range map[string]string{
			`.\testadapter.exe --mishap hostile --name 'C:\a b\c'`: `C:\a b\c`,
			`testadapter --mishap hostile --name "a&b \\c\"`:       `a&b \\c\`,
		} {
			const oneCase = "--case=vht/tones/20-ng1"
			write(t, filepath.Join(m.dir, "again.bat"), m.run(t, 1, "--impl", impl, oneCase).Command+" "+oneCase+" --json again.json\r\n")
			o := runIn(t, m.dir, m.env, m.emulator, "cmd", "/c", "again.bat")
			g.Expect(reports.ReadJSON(filepath.Join(m.dir, "again.json"))).To(HaveField("Implementation.Name", name), o.Stdout+o.Stderr)
		}
	})
}

func (m machine) wantNoAdapter(t *testing.T) {
	t.Helper()
	NewWithT(t).Eventually(func() string {
		return runIn(t, m.dir, m.env, m.emulator, "winedbg", "--command", "info process").Stdout
	}, "1m").
		Should(And(ContainSubstring("services.exe"), Not(ContainSubstring("testadapter"))))
}
