package synth

import (
	"bytes"
	"testing"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/bfconform/bfconform/reference/edmg"
	"github.com/bfconform/bfconform/reference/vht"
)

func TestAnotherDecoderReadsTheFrame(t *testing.T) {
	frame, err := Feedback(vht.PHY(), []byte{0x50, 0x84, 0x14}, []byte{0x0e, 0x32})
	if err != nil {
		t.Fatal(err)
	}
	frame.Retry, frame.HTControl, frame.Sequence, frame.Fragment = true, true, 300, 2
	var file bytes.Buffer
	if err := WritePcap(&file, frame); err != nil {
		t.Fatal(err)
	}
	reader, err := pcapgo.NewReader(&file)
	if err != nil {
		t.Fatal(err)
	}
	packet, err := gopacket.NewPacketSource(reader, reader.LinkType()).NextPacket()
	if err != nil {
		t.Fatal(err)
	}
	got, ok := packet.Layer(layers.LayerTypeDot11).(*layers.Dot11)
	if !ok || !got.ChecksumValid() || got.Type != layers.Dot11TypeMgmtActionNoAck || !got.Flags.Retry() ||
		got.SequenceNumber != 300 || got.FragmentNumber != 2 || !bytes.Equal(got.Address2, Station[:]) ||
		!bytes.Equal(got.Payload, []byte{21, 0, 0x50, 0x84, 0x14, 0x0e, 0x32}) {
		t.Errorf("read back as\n%s", packet.Dump())
	}
}

func TestAPHYWithoutAFrameIsRefused(t *testing.T) {
	if _, err := Feedback(edmg.PHY(), nil, nil); err == nil {
		t.Error("EDMG feedback was put in a frame")
	}
}
