package packet

import (
	"time"

	"github.com/gopacket/gopacket/layers"
)

// A pcapKind is what a magic number says of a pcap file.
type pcapKind struct {
	tick time.Duration
	// headers are the lengths that a record's header can have, the usual one first. Patched builds
	// of tcpdump lengthened it, and not all of them changed the magic number.
	headers []int
}

var pcapKinds = map[uint32]pcapKind{
	0xa1b2c3d4: {time.Microsecond, []int{16, 24, 20}}, // then Red Hat 6.1's and Nokia's
	0xa1b23c4d: {time.Nanosecond, []int{16}},
	0xa1b2cd34: {time.Microsecond, []int{24, 28}}, // "modified" pcap, then SuSE 6.3's
}

func pcapKindOf(magic []byte) (kind pcapKind, order bigEndian, ok bool) {
	if len(magic) < 4 {
		return kind, order, false
	}
	order = magic[0] == 0xa1
	kind, ok = pcapKinds[order.uint32(magic)]
	return kind, order, ok
}

type pcapReader struct {
	*records
	pcapKind
	order  bigEndian
	link   layers.LinkType
	snap   uint32
	marks  Marks // of every packet
	header int   // the length of a record's header; 0 before the first
	count  int
}

func newPcapReader(stream *records, kind pcapKind, order bigEndian) (Reader, error) {
	const fileHeader, fcsStated, fcsLengthShift = 24, 1 << 26, 28
	header, err := stream.take(fileHeader)
	if err != nil {
		return nil, err
	}
	link := order.uint32(header[20:])
	r := &pcapReader{records: stream, pcapKind: kind, order: order, link: layers.LinkType(link), snap: order.uint32(header[16:])}
	if link&fcsStated != 0 {
		r.marks.ClaimFCS(link>>fcsLengthShift != 0)
	}
	return r, nil
}

func (r *pcapReader) Next(p *Packet) error {
	head, err := r.head(r.headers[0])
	if err != nil {
		return err
	}
	if r.header == 0 {
		r.header = r.guessHeader()
	}
	captured := r.order.uint32(head[8:])
	if captured > maxLength {
		return tooLong(captured)
	}
	record, err := r.take(r.header + int(captured))
	if err != nil {
		return err
	}
	r.count++
	*p = Packet{
		Number: r.count, Interface: -1, Link: r.link, Data: record[r.header:],
		Time:  time.Unix(int64(r.order.uint32(record)), int64(r.order.uint32(record[4:]))*int64(r.tick)).UTC(),
		Marks: marksOf(int(captured), r.order.uint32(record[12:]), r.snap),
	}
	p.FCS = r.marks.FCS
	return nil
}

// guessHeader returns the length of header with which the most records follow one another. It
// looks only at what has arrived, so that a live capture is not kept waiting.
func (r *pcapReader) guessHeader() (best int) {
	start, _ := r.Peek(r.Buffered())
	most := -1
	for _, header := range r.headers {
		if n := r.chain(start, header); n > most {
			best, most = header, n
		}
	}
	return best
}

// chain counts the plausible records at the start of a file.
func (r *pcapReader) chain(file []byte, header int) (n int) {
	for ; len(file) >= header; n++ {
		fraction, captured, original := r.order.uint32(file[4:]), r.order.uint32(file[8:]), r.order.uint32(file[12:])
		if time.Duration(fraction)*r.tick > time.Second || captured == 0 || max(captured, original) > maxLength || header+int(captured) > len(file) {
			break
		}
		file = file[header+int(captured):]
	}
	return n
}
