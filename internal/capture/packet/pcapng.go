package packet

import (
	"errors"
	"fmt"
	"iter"
	"math/bits"
	"strings"
	"time"

	"github.com/gopacket/gopacket/layers"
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

// Option codes of pcapng.
const (
	endOfOptions = 0
	ifName       = 2
	ifTSResol    = 9
	ifFCSLen     = 13
	ifTSOffset   = 14
	epbFlags     = 2
)

const (
	emptyBlockLength = 12
	// maxBlockLength leaves room for comments beside the longest packet.
	maxBlockLength = 4 * maxLength
	maxInterfaces  = 1 << 12
	maxNameLength  = 256
)

var errShortBlock = errors.New("a block is too short for its own fields")

type ngInterface struct {
	name           string
	link           layers.LinkType
	snap           uint32
	ticksPerSecond uint64
	offset         int64 // in seconds
	marks          Marks // of every packet
}

type ngReader struct {
	*records
	order      bigEndian
	section    int
	interfaces []ngInterface
	count      int // blocks so far that Wireshark numbers as frames
}

func newNgReader(stream *records) (Reader, error) {
	r := &ngReader{records: stream, section: -1}
	_, err := r.block(nil) // the first is a section header
	return r, err
}

func (r *ngReader) Next(p *Packet) error {
	for {
		if isPacket, err := r.block(p); isPacket || err != nil {
			return err
		}
	}
}

// block reads one block, and sets p if it holds a packet.
func (r *ngReader) block(p *Packet) (isPacket bool, err error) {
	head, err := r.head(emptyBlockLength)
	if err != nil {
		return false, err
	}
	kind := r.order.uint32(head)
	if kind == sectionBlock { // which reads the same in both orders
		r.order = head[8] == 0x1a
	}
	length := r.order.uint32(head[4:])
	if length < emptyBlockLength || length%4 != 0 || length >= 1<<31 {
		return false, fmt.Errorf("a block claims %d octets, which no pcapng block has", length)
	}
	switch kind {
	case sectionBlock, interfaceBlock, simplePacketBlock, enhancedPacketBlock, obsoletePacketBlock:
	case journalBlock, customBlock, privateCustomBlock:
		r.count++
		fallthrough
	default:
		_, err := r.Discard(int(length))
		return false, inside(err)
	}
	if length > maxBlockLength {
		return false, tooLong(length)
	}
	block, err := r.take(int(length))
	if err != nil {
		return false, err
	}
	if again := r.order.uint32(block[length-4:]); again != length {
		return false, fmt.Errorf("a block begins with a length of %d octets and ends with one of %d", length, again)
	}
	switch body := block[8 : length-4]; kind {
	case sectionBlock:
		return false, r.beginSection(body)
	case interfaceBlock:
		return false, r.addInterface(body)
	case simplePacketBlock:
		return true, r.simplePacket(body, p)
	default:
		return true, r.timedPacket(kind, body, p)
	}
}

func (r *ngReader) beginSection(body []byte) error {
	if len(body) < 16 || r.order.uint32(body) != 0x1a2b3c4d {
		return errors.New("a section header is not pcapng's")
	}
	if major := r.order.uint16(body[4:]); major != 1 {
		return fmt.Errorf("a section is of pcapng %d.%d, and only version 1 is known", major, r.order.uint16(body[6:]))
	}
	r.section, r.interfaces = r.section+1, r.interfaces[:0]
	return nil
}

func (r *ngReader) addInterface(body []byte) error {
	if len(body) < 8 {
		return errShortBlock
	} else if len(r.interfaces) == maxInterfaces {
		return fmt.Errorf("a section has more than %d interfaces", maxInterfaces)
	}
	source := ngInterface{link: layers.LinkType(r.order.uint16(body)), snap: r.order.uint32(body[4:]), ticksPerSecond: 1e6}
	for code, value := range r.options(body[8:]) {
		switch {
		case code == ifName:
			source.name = strings.ToValidUTF8(strings.TrimRight(string(value[:min(len(value), maxNameLength)]), "\x00"), "\ufffd")
		case code == ifTSResol && len(value) == 1:
			if source.ticksPerSecond = ticksPerSecond(value[0]); source.ticksPerSecond == 0 {
				return fmt.Errorf("an interface has the time resolution 0x%02x, which 64 bits cannot count", value[0])
			}
		case code == ifTSOffset && len(value) == 8:
			source.offset = int64(r.order.uint64(value))
		case code == ifFCSLen && len(value) == 1:
			source.marks.ClaimFCS(value[0] != 0)
		}
	}
	r.interfaces = append(r.interfaces, source)
	return nil
}

// ticksPerSecond reads a power of 10, or with the top bit of 2. It returns 0 if that overflows.
func ticksPerSecond(resolution byte) uint64 {
	if resolution&0x80 != 0 {
		return 1 << (resolution & 0x7f)
	} else if resolution > 19 {
		return 0
	}
	ticks := uint64(1)
	for range resolution {
		ticks *= 10
	}
	return ticks
}

func (r *ngReader) options(list []byte) iter.Seq2[uint16, []byte] {
	return func(yield func(uint16, []byte) bool) {
		for len(list) >= 4 {
			code, end := r.order.uint16(list), 4+int(r.order.uint16(list[2:]))
			if code == endOfOptions || end > len(list) || !yield(code, list[4:end]) {
				return
			}
			list = list[min(padded(end), len(list)):]
		}
	}
}

func padded(length int) int { return (length + 3) &^ 3 }

func (r *ngReader) simplePacket(body []byte, p *Packet) error {
	if len(body) < 4 {
		return errShortBlock
	}
	original := r.order.uint32(body)
	if original > maxLength {
		return tooLong(original)
	}
	captured := min(original, uint32(len(body)-4))
	if len(r.interfaces) > 0 && r.interfaces[0].snap != 0 {
		captured = min(captured, r.interfaces[0].snap)
	}
	return r.packet(0, body[4:4+captured], original, p)
}

func (r *ngReader) timedPacket(kind uint32, body []byte, p *Packet) error {
	const fields, fcsLength, linkErrors = 20, 0xf << 5, 0xff << 24
	if len(body) < fields {
		return errShortBlock
	}
	id, captured := r.order.uint32(body), r.order.uint32(body[12:])
	if kind == obsoletePacketBlock {
		id = uint32(r.order.uint16(body))
	}
	if captured > maxLength {
		return tooLong(captured)
	} else if fields+int(captured) > len(body) {
		return fmt.Errorf("a packet claims %d octets in a block of %d", captured, len(body)+emptyBlockLength)
	}
	if err := r.packet(id, body[fields:fields+captured], r.order.uint32(body[16:]), p); err != nil {
		return err
	}
	p.Time = r.interfaces[id].time(uint64(r.order.uint32(body[4:]))<<32 | uint64(r.order.uint32(body[8:])))
	for code, value := range r.options(body[fields+padded(int(captured)):]) {
		if code == epbFlags && len(value) == 4 {
			flags := r.order.uint32(value)
			if p.Damaged = flags&linkErrors != 0; flags&fcsLength != 0 {
				p.ClaimFCS(true)
			}
		}
	}
	return nil
}

func (r *ngReader) packet(id uint32, data []byte, original uint32, p *Packet) error {
	if id >= uint32(len(r.interfaces)) {
		return fmt.Errorf("a packet is from interface %d, which its section does not describe", id)
	}
	source := &r.interfaces[id]
	r.count++
	*p = Packet{
		Number: r.count, Section: r.section, Interface: int(id), InterfaceName: source.name, Link: source.link,
		Data: data, Marks: marksOf(len(data), original, source.snap),
	}
	p.FCS = source.marks.FCS
	return nil
}

func (i *ngInterface) time(ticks uint64) time.Time {
	high, low := bits.Mul64(ticks%i.ticksPerSecond, uint64(time.Second))
	nanoseconds, _ := bits.Div64(high, low, i.ticksPerSecond)
	return time.Unix(int64(ticks/i.ticksPerSecond)+i.offset, int64(nanoseconds)).UTC()
}
