package export

import (
	"bytes"
	stdcsv "encoding/csv"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/dev/capturetest"
	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/schema"
)

const oddName = `=Wi-Fi "2", Büro`

// heardOn has a report on an interface without a name, and its retry at −47 dBm on a second one.
func heardOn(t *testing.T, name string) string {
	g, frame := NewWithT(t), capturetest.VHT(t, "20", 4, 3, 2).Frame(t)
	var file bytes.Buffer
	w, err := pcapgo.NewNgWriterInterface(&file, pcapgo.NgInterface{LinkType: layers.LinkTypeIEEE80211Radio}, pcapgo.NgWriterOptions{})
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(w.AddInterface(pcapgo.NgInterface{Name: name, LinkType: layers.LinkTypeIEEE80211Radio})).To(Equal(1))
	frame.Sequence = 4095
	first := frame.Radiotap()
	frame.Retry = true
	withSignal := []byte{0, 0, 9, 0, byte(layers.RadioTapPresentDBMAntennaSignal), 0, 0, 0, 256 - 47}
	for i, packet := range [][]byte{first, append(withSignal, frame.Octets()...)} {
		info := gopacket.CaptureInfo{Timestamp: synth.Start.Add(time.Hour), CaptureLength: len(packet), Length: len(packet), InterfaceIndex: i}
		g.Expect(w.WritePacket(info, packet)).To(Succeed())
	}
	g.Expect(w.Flush()).To(Succeed())
	return testenv.WriteFile(t, "trace.pcapng", file.String())
}

func TestTextFormatsSayHowAReportWasHeard(t *testing.T) {
	g, trace := NewWithT(t), heardOn(t, oddName)
	path, _ := write(t, "jsonl", trace)
	lines := slices.Collect(strings.Lines(testenv.ReadFile(t, path)))
	g.Expect(lines).To(HaveExactElements(
		And(ContainSubstring(`"sequence":4095,"interface":0,"phy"`), Not(ContainSubstring("retry"))),
		And(ContainSubstring(`"sequence":4095,"interface":1,"interface_name":"=Wi-Fi \"2\", Büro","signal_dbm":-47,`), ContainSubstring(`"retry":true`))))
	g.Expect(schema.Validate("decode", []byte(lines[1]))).To(Succeed())

	path, _ = write(t, "csv", fileOf(t, soundings(t)[4:5]), trace)
	rows, err := stdcsv.NewReader(strings.NewReader(testenv.ReadFile(t, path))).ReadAll()
	g.Expect(err).NotTo(HaveOccurred())
	from := slices.Index(rows[0], "file")
	g.Expect(rows[0][from:]).To(Equal([]string{"file", "sequence", "interface", "interface_name", "signal_dbm"}))
	g.Expect(rows[1][from+1:]).To(Equal([]string{"0", "", "", ""}))
	g.Expect(rows[len(rows)-1][from:]).To(Equal([]string{trace, "4095", "1", "'" + oddName, "-47"}))
}

func TestTheFilesOfARingBufferAreReadAsOne(t *testing.T) {
	g, s := NewWithT(t), capturetest.VHT(t, "20", 4, 2, 1)
	segments := s.Cut(t, 12)
	older, quiet, newer := capturetest.File(t, s.Frame(t), segments[0]), capturetest.File(t), capturetest.File(t, segments[1])
	justOpened := testenv.WriteFile(t, "empty.pcap", "")
	path, log := write(t, "jsonl", older, quiet, newer, justOpened)
	g.Expect(slices.Collect(strings.Lines(testenv.ReadFile(t, path)))).To(HaveExactElements(
		ContainSubstring(`"frame":1,"time"`), And(ContainSubstring(`"frame":1,"frames":[2,1]`), ContainSubstring(filepath.Base(filepath.Dir(newer))))))
	g.Expect(log).To(Equal("warning: " + justOpened + ": the file is empty\n"))

	_, log = write(t, "jsonl", heardOn(t, ""), older)
	g.Expect(log).To(ContainSubstring("oldest first"))
}

func TestALaterFileCostsNothingOfTheEarlierOnes(t *testing.T) {
	g, good := NewWithT(t), fileOf(t, soundings(t)[:1])
	path := filepath.Join(t.TempDir(), "out")
	g.Expect(tryWrite(t, "jsonl", path, good, "mistyped")).Error().To(MatchError(ContainSubstring("cannot read mistyped")))
	g.Expect(path).NotTo(BeAnExistingFile())
	g.Expect(tryWrite(t, "jsonl", path, good, testenv.WriteFile(t, "notes", "no capture"))).Error().To(MatchError(ContainSubstring("covers the captures before it")))
	g.Expect(testenv.ReadFile(t, path)).To(ContainSubstring(`"frame":1`))
}
