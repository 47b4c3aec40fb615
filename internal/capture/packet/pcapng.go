package packet

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"time"

	"github.com/gopacket/gopacket/pcapgo"
)

// Block types of pcapng.
const (
	sectionBlock        = 0x0a0d0d0a
	interfaceBlock      = 1
	obsoletePacketBlock = 2
	simplePacketBlock   = 3
	enhancedPacketBlock = 6
	journalBlock        = 9
	customBlock         = 0x00000bad
	privateCustomBlock  = 0x40000bad
)

const (
	emptyBlockLength = 12
	packetDataOffset = 28
	// maxBlockLength leaves room for comments beside the longest packet.
	maxBlockLength = 4 * maxLength
	maxInterfaces  = 1 << 12
)

type ngReader struct {
	file   *pcapgo.NgReader
	blocks *blockFilter
}

func newNgReader(r *bufio.Reader) (Reader, error) {
	blocks := &blockFilter{r: r}
	file, err := pcapgo.NewNgReader(blocks, pcapgo.NgReaderOptions{WantMixedLinkType: true})
	if err != nil {
		return nil, blocks.cause(err)
	}
	return &ngReader{file, blocks}, nil
}

func (r *ngReader) Next(p *Packet) error {
	data, info, err := r.file.ZeroCopyReadPacketData()
	if err != nil {
		return r.blocks.cause(err)
	}
	source, err := r.file.Interface(info.InterfaceIndex)
	if err != nil {
		return err
	}
	*p = Packet{
		Number: r.blocks.records, Time: info.Timestamp, Interface: info.InterfaceIndex, Link: source.LinkType,
		Data: data, Cut: len(data) < info.Length,
	}
	if source.TimestampResolution.Binary() && !p.Time.IsZero() {
		p.Time = binaryTime(r.blocks.ticks, source.TimestampResolution.Exponent(), source.TimestampOffset)
	}
	return nil
}

// binaryTime converts ticks of 2^-exponent seconds, which pcapgo scales by a rounded factor.
func binaryTime(ticks uint64, exponent uint8, offset uint64) time.Time {
	nanoseconds, _ := bits.Mul64(ticks<<(64-exponent), uint64(time.Second))
	return time.Unix(int64(ticks>>exponent+offset), int64(nanoseconds)).UTC()
}

// A blockFilter stands between a stream and pcapgo, which trusts lengths and keeps every name
// record. It passes on, one at a time, the blocks that packets need, once their lengths are checked.
type blockFilter struct {
	r          *bufio.Reader
	order      binary.ByteOrder
	left       int // octets of the current block that are still to pass
	interfaces int
	records    int    // blocks so far that Wireshark numbers as frames
	ticks      uint64 // the timestamp of the current block
	err        error
}

// cause returns the stream's own error in place of pcapgo's, which can hide an unexpected end.
func (f *blockFilter) cause(err error) error {
	if f.err != nil && !errors.Is(f.err, io.EOF) {
		return f.err
	}
	return err
}

func (f *blockFilter) Read(p []byte) (int, error) {
	for f.left == 0 && f.err == nil {
		f.err = f.nextBlock()
	}
	if f.err != nil {
		return 0, f.err
	}
	n, err := f.r.Read(p[:min(len(p), f.left)])
	f.left, f.err = f.left-n, inside(err)
	return n, f.err
}

func (f *blockFilter) nextBlock() error {
	head, err := f.r.Peek(emptyBlockLength)
	if len(head) == 0 {
		return err
	} else if err != nil {
		return inside(err)
	}
	if binary.BigEndian.Uint32(head) == sectionBlock {
		f.order, f.interfaces = binary.LittleEndian, 0
		if head[8] == 0x1a {
			f.order = binary.BigEndian
		}
	}
	kind, length := f.order.Uint32(head), int(f.order.Uint32(head[4:]))
	if length < emptyBlockLength || length%4 != 0 {
		return fmt.Errorf("a block claims %d octets, which no pcapng block has", length)
	}
	switch kind {
	case sectionBlock:
	case interfaceBlock:
		if f.interfaces++; f.interfaces > maxInterfaces {
			return fmt.Errorf("a section has more than %d interfaces", maxInterfaces)
		}
	case simplePacketBlock:
		f.records++
		if original := int(f.order.Uint32(head[8:])); original > maxLength {
			return tooLong(original)
		}
	case enhancedPacketBlock, obsoletePacketBlock:
		f.records++
		if err := f.checkPacket(length); err != nil {
			return err
		}
	case journalBlock, customBlock, privateCustomBlock:
		f.records++
		fallthrough
	default:
		return f.skip(length)
	}
	if length > maxBlockLength {
		return tooLong(length)
	}
	f.left = length
	return nil
}

func (f *blockFilter) checkPacket(blockLength int) error {
	head, err := f.r.Peek(packetDataOffset)
	if err != nil {
		return inside(err)
	}
	f.ticks = uint64(f.order.Uint32(head[12:]))<<32 | uint64(f.order.Uint32(head[16:]))
	switch captured := int(f.order.Uint32(head[20:])); {
	case captured > maxLength:
		return tooLong(captured)
	case packetDataOffset+captured+4 > blockLength:
		return fmt.Errorf("a packet claims %d octets in a block of %d", captured, blockLength)
	}
	return nil
}

func (f *blockFilter) skip(length int) error {
	_, err := f.r.Discard(length)
	return inside(err)
}

// inside marks an end of the stream that comes inside a block.
func inside(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}
