package packet

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
)

// sample has rows that repeat, and rows whose characters look like hex.
func sample(length int) []byte {
	frame := slices.Concat([]byte("\xe0\x00\x00\x00\x02\x00\x00\x00\x00\xa0\x02\x00\x00\x00\x00\x01ab cd ef 01 23 4"), make([]byte, 64))
	return append(frame, strings.Repeat("beef", 30)...)[:length]
}

func spaced(octets []byte) string { return fmt.Sprintf("% x", octets) }

func characters(octets []byte) string {
	return string(bytes.Map(func(r rune) rune {
		if r < ' ' || r > '~' {
			return '.'
		}
		return r
	}, octets))
}

// rows returns a writer of frames that breaks them into rows, after a heading.
func rows(heading string, width int, format func(offset int, row []byte) string) func([]byte) string {
	return func(frame []byte) string {
		text := heading
		for i, row := range slices.Collect(slices.Chunk(frame, width)) {
			text += format(i*width, row) + "\n"
		}
		return text
	}
}

func each(format string, octets []byte) (text string) {
	for _, o := range octets {
		text += fmt.Sprintf(format, o)
	}
	return text
}

var hexStyles = map[string]func(frame []byte) string{
	"a frame to a line": func(f []byte) string { return hex.EncodeToString(f) + "\n" },
	"capitals, CRLF":    func(f []byte) string { return fmt.Sprintf("% X\r\n", f) },
	"colons":            func(f []byte) string { return strings.ReplaceAll(spaced(f), " ", ":") + "\n" },
	"hyphens":           func(f []byte) string { return strings.ReplaceAll(spaced(f), " ", "-") + "\n" },
	"one number":        func(f []byte) string { return fmt.Sprintf("%#x # 15 00 11 85\n", f) },
	"after a time":      func(f []byte) string { return fmt.Sprintf("1700000000 %x\n", f) },
	"after a label":     func(f []byte) string { return fmt.Sprintf("rx:%x\n", f) },
	"Python":            func(f []byte) string { return "frame = b'" + each(`\x%02x`, f) + "'\n" },
	"a list":            func(f []byte) string { return "[" + each("%#x, ", f) + "]\n" },
	"Verilog":           func(f []byte) string { return "'{" + each("8'h%02x, ", f) + "}\n" },
	"wpa_supplicant": func(f []byte) string {
		return fmt.Sprintf("Dec 22 10:11:12 from 02:00:00:00:00:01\n1700000000.123456: RX - hexdump(len=%d): % x\n", len(f), f)
	},
	"hexdump -C": hex.Dump,
	"Wireshark":  rows("\n", 16, func(at int, r []byte) string { return fmt.Sprintf("%04x   %-47s   %s", at, spaced(r), characters(r)) }),
	"text2pcap":  rows("", 16, func(at int, r []byte) string { return fmt.Sprintf("%06x %s", at, spaced(r)) }),
	"in colour":  rows("", 16, func(at int, r []byte) string { return fmt.Sprintf("\x1b[0;32m%04x\x1b[0m %s\x1b[K", at, spaced(r)) }),
	"decimal":    rows("", 10, func(at int, r []byte) string { return fmt.Sprintf("%d: %s", at, spaced(r)) }),
	"octal":      rows("", 16, func(at int, r []byte) string { return fmt.Sprintf("%07o %s", at, spaced(r)) }),
	"addresses":  rows("", 16, func(at int, r []byte) string { return fmt.Sprintf("ffff8880%08x: %s", 0x1234+at, spaced(r)) }),
	"dmesg": rows("", 16, func(at int, r []byte) string {
		return fmt.Sprintf("[ 1234.567890] ath10k 0000:01:00.0: rx: %08x: %-47s  %s\n[ 1234.567891] eth0: up", at, spaced(r), characters(r))
	}),
	"tcpdump": rows("10:11:12.123456 Action\n", 16, func(at int, r []byte) string {
		text := fmt.Sprintf("\t0x%04x: ", at)
		for pair := range slices.Chunk(r, 2) {
			text += fmt.Sprintf(" %x", pair)
		}
		return text
	}),
	"dmesg without offsets": rows("", 16, func(_ int, r []byte) string { return "[ 1234.567890] bf: " + spaced(r) }),
	"xxd -p":                rows("", 30, func(_ int, r []byte) string { return hex.EncodeToString(r) }),
	"a C array":             rows("static const unsigned char pkt1[99] = {\n", 8, func(_ int, r []byte) string { return each("0x%02x, ", r) + "/* " + characters(r) + " */" }),
	"readmemh":              rows("// frame\n", 1, func(_ int, r []byte) string { return spaced(r) }),
}

func framesOf(text string) (frames [][]byte, err error) {
	packets, err := readAll(strings.NewReader(text))
	for _, p := range packets {
		frames = append(frames, p.Data)
	}
	return frames, err
}

func TestEveryStyleOfHexGivesTheSameFrames(t *testing.T) {
	for name, style := range hexStyles {
		for length := 112; length <= 130; length++ {
			want := [][]byte{sample(length), sample(length), sample(41)}
			got, err := framesOf(style(want[0]) + style(want[1]) + style(want[2]))
			if !cmp.Equal(want, got) || !errors.Is(err, io.EOF) {
				t.Errorf("%s: %v, and\n%x\nfrom\n%s", name, err, got, style(want[0]))
				break
			}
		}
	}
}

func TestFramesAsShortAsARowAreNotJoined(t *testing.T) {
	want := [][]byte{[]byte("\x1e\x00 a short body."), []byte("\x1e\x00And another one"[:16])}
	if got, _ := framesOf(fmt.Sprintf("%x\n%x\n", want[0], want[1])); !cmp.Equal(want, got) {
		t.Errorf("got %q", got)
	}
}

func TestHexInUTF16(t *testing.T) {
	file := []byte("\xff\xfe")
	for _, unit := range utf16.Encode([]rune(hex.Dump(sample(50)))) {
		file = little.AppendUint16(file, unit)
	}
	if got, err := framesOf(string(file)); !cmp.Equal([][]byte{sample(50)}, got) {
		t.Errorf("got %x, %v", got, err)
	}
}

func TestSpoiltHexNamesItsLine(t *testing.T) {
	dump := strings.SplitAfter(hexStyles["text2pcap"](sample(100)), "\n")
	line := spaced(sample(100))
	for want, text := range map[string]string{
		"line 3 has the offset 000030, but 32": strings.Join(slices.Delete(slices.Clone(dump), 2, 3), ""),
		"line 4 has the offset 000030, but 32": strings.Replace(strings.Join(dump, ""), "000020", "0o0020", 1),
		`line 2 has "6g"`:                      dump[0] + strings.Replace(dump[1], "63", "6g", 1),
		`line 1 has "0" among`:                 line[:120] + line[121:],
		"line 1 has an odd count":              hex.EncodeToString(sample(100))[1:],
	} {
		if got, err := framesOf(text); len(got) != 0 || !strings.Contains(err.Error(), want) {
			t.Errorf("got %d frames and %v, want %q", len(got), err, want)
		}
	}
}

func FuzzHex(f *testing.F) {
	for _, style := range hexStyles {
		f.Add(style(sample(40)))
	}
	f.Add("0000000 00e0 0000 0002 0000 a000 0002 0000 0100\n*\n0000031\n")
	f.Fuzz(func(t *testing.T, text string) {
		frames, _ := framesOf(" " + text)
		for _, frame := range frames {
			if len(frame) < minFrame || len(frame) > maxLength {
				t.Errorf("a frame of %d octets", len(frame))
			}
		}
	})
}
