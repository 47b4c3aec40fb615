package check

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"

	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

// A reading says where the angles of a report lie. The tests hold each one that has a fault's name
// to the catalogue, whose models are a hundred times too slow to be tried on every station.
type reading struct {
	mistakes [aspects]*mistake // all nil in the standard's reading

	tracks   []track // in the standard's order
	adjacent []bool
	shift    int                // bits by which everything lies late
	shuffles []func(own []byte) // put the octets back in order
	reversed bool               // an angle begins with its most significant bit
}

// A track is one angle, followed across the band. In row 0 it is padding.
type track struct {
	reference.Angle
	bits, offset, stride int
}

// A reading has at most one mistake in each aspect.
const (
	bitOrder = iota
	arrangement
	byteOrder
	start
	aspects
)

const widthsExchanged = "widths-exchanged"

// A mistake is one way to pack angles wrongly.
type mistake struct {
	aspect int
	fault  string // in the catalogue, or else
	words  string
	// rarity is how many bits of evidence it takes to name this mistake before one of the catalogue.
	rarity float64
	// alone is set for other widths or lengths of a matrix, with which further mistakes fit almost anything.
	alone bool
	apply func(*reading)
}

// A shape is a configuration with angles, and the mistakes that it can show.
type shape struct {
	*reference.Layout
	codebook reference.Codebook
	angles   []reference.Angle
	tones    int
	snrBits  int
	// adjacent tells for each subcarrier whether the next is Ng away, and not beyond DC or a pilot.
	adjacent []bool

	mistakes []*mistake // the likeliest first
	tries    []*reading
}

func newShape(p *reference.PHY, l *reference.Layout) *shape {
	c := l.Config()
	tones := l.Tones()
	s := &shape{Layout: l, tones: len(tones), snrBits: 8 * c.Nc, adjacent: make([]bool, len(tones))}
	for i := 1; i < len(tones); i++ {
		s.adjacent[i-1] = tones[i].Index-tones[i-1].Index == c.Ng
	}
	s.codebook, _ = p.Codebook(c.Feedback, c.Codebook) // it has been laid out
	s.angles, _ = p.AngleOrder(c.Nr, c.Nc)
	s.addBitOrders()
	s.addArrangements(p)
	s.addByteOrders()
	s.addStarts()
	s.tries = s.firstTries()
	return s
}

// read returns the standard's reading with some mistakes. Of two in one aspect the later counts.
func (s *shape) read(mistakes ...*mistake) *reading {
	r := &reading{adjacent: s.adjacent, tracks: s.place(s.codebook, nil)}
	for _, m := range mistakes {
		if m != nil {
			r.mistakes[m.aspect] = m
		}
	}
	for _, m := range r.made() {
		m.apply(r)
	}
	return r
}

func (r *reading) made() []*mistake {
	return slices.DeleteFunc(slices.Clone(r.mistakes[:]), func(m *mistake) bool { return m == nil })
}

// place lays out a matrix whose angles go in the order of a key, or without one in the standard's.
func (s *shape) place(book reference.Codebook, key func(a reference.Angle, psi int) int) []track {
	tracks, sent := make([]track, len(s.angles)), make([]*track, len(s.angles))
	for i, a := range s.angles {
		tracks[i], sent[i] = track{a, book.PhiBits, s.snrBits, len(s.angles) / 2 * (book.PhiBits + book.PsiBits)}, &tracks[i]
		if a.Psi {
			tracks[i].bits = book.PsiBits
		}
	}
	if key != nil {
		slices.SortStableFunc(sent, func(a, b *track) int { return cmp.Compare(key(a.Angle, count(a.Psi)), key(b.Angle, count(b.Psi))) })
	}
	for i, t := range sent[1:] {
		t.offset = sent[i].offset + sent[i].bits
	}
	return tracks
}

func count(yes bool) int {
	if yes {
		return 1
	}
	return 0
}

func (s *shape) add(aspect int, fault, words string, apply func(*reading)) {
	s.mistakes = append(s.mistakes, &mistake{aspect, fault, words, float64(4 * count(fault == "")), false, apply})
}

func shuffling(shuffle func([]byte)) func(*reading) {
	return func(r *reading) { r.shuffles = append(r.shuffles, shuffle) }
}

func eachOctet(change func(byte) byte) func(*reading) {
	return shuffling(func(octets []byte) {
		for i, o := range octets {
			octets[i] = change(o)
		}
	})
}

func (s *shape) addBitOrders() {
	mirror := eachOctet(bits.Reverse8)
	s.add(bitOrder, "msb-first", "", func(r *reading) { mirror(r); r.reversed = true })
	s.add(bitOrder, "angle-bits-reversed", "", func(r *reading) { r.reversed = true })
	s.add(bitOrder, "", "the bits of each octet are reversed", mirror)
	s.add(bitOrder, "", "the nibbles of each octet are exchanged", eachOctet(func(o byte) byte { return o<<4 | o>>4 }))
}

func (s *shape) addArrangements(p *reference.PHY) {
	seen := [][]track{s.place(s.codebook, nil)}
	add := func(fault, words string, tracks []track) {
		if !slices.ContainsFunc(seen, func(other []track) bool { return slices.Equal(tracks, other) }) {
			seen = append(seen, tracks)
			s.add(arrangement, fault, words, func(r *reading) { r.tracks = tracks })
		}
	}
	phiFirst := func(_ reference.Angle, psi int) int { return psi }
	add("psi-before-phi", "", s.place(s.codebook, func(a reference.Angle, psi int) int { return 2*a.Column - psi }))
	add(widthsExchanged, "", s.place(reference.Codebook{PhiBits: s.codebook.PsiBits, PsiBits: s.codebook.PhiBits}, nil))
	add("all-phi-first", "", s.place(s.codebook, phiFirst))
	add("angles-alternate", "", s.place(s.codebook, func(a reference.Angle, psi int) int { return 32*a.Column + 2*a.Row - psi }))
	add("", "a matrix sends all its ψ before any φ", s.place(s.codebook, func(_ reference.Angle, psi int) int { return -psi }))

	// These change the length, unless the report is built in a buffer of the right one.
	sameLength := len(s.mistakes)
	c, other, otherWidths := s.Config(), reference.MU, "mu-widths-for-su"
	if c.Feedback == reference.MU {
		other, otherWidths = reference.SU, "su-widths-for-mu"
	}
	if book, err := p.Codebook(other, c.Codebook); err == nil {
		add(otherWidths, "", s.place(book, nil))
	}
	if book, err := p.Codebook(c.Feedback, 1-c.Codebook); err == nil {
		add("codebook-ignored", "", s.place(book, nil))
	}
	padded, byAngle := s.place(s.codebook, nil), s.place(s.codebook, nil)
	for i, t := range padded {
		padded[i].stride = (t.stride + 7) &^ 7
		byAngle[i].offset, byAngle[i].stride = s.snrBits+(t.offset-s.snrBits)*s.tones, t.bits
	}
	if used := s.Pairs() * (s.codebook.PhiBits + s.codebook.PsiBits); used%8 != 0 { // the padding is as smooth as can be
		add("matrix-padded", "", append(padded, track{reference.Angle{Psi: true}, -used & 7, s.snrBits + used, padded[0].stride}))
	}
	for _, m := range s.mistakes[sameLength:] {
		m.alone = true
	}
	add("", "the report is ordered by angle and then by subcarrier", byAngle)
}

// addByteOrders counts words from the start of the report, and from that of the angles.
func (s *shape) addByteOrders() {
	snrs, end, parts := s.snrBits/8, (s.Size().ReportBits+7)/8, []string{"report", "angles"}
	for _, size := range []int{2, 4, 8} {
		for _, from := range slices.Compact([]int{0, snrs % size}) {
			words := fmt.Sprintf("the byte order is wrong: the octets of each %d-bit word of the %s are reversed", 8*size, parts[min(from, 1)])
			s.add(byteOrder, "", words, shuffling(func(octets []byte) {
				for at := from; at+size <= len(octets); at += size {
					slices.Reverse(octets[at : at+size])
				}
			}))
		}
	}
	for i, from := range []int{0, snrs} {
		s.add(byteOrder, "", "the byte order is wrong: the octets of the "+parts[i]+" run from the last to the first",
			shuffling(func(octets []byte) { slices.Reverse(octets[min(from, len(octets)):min(end, len(octets))]) }))
		s.mistakes[len(s.mistakes)-1].rarity += secondMistake
	}
}

func (s *shape) addStarts() {
	c, seen := s.Config(), []int{}
	add := func(fault string, shift int) {
		// A shift by whole matrices changes nothing but the edges, where radio is roughest.
		if shift%s.place(s.codebook, nil)[0].stride == 0 || fault == "" && slices.Contains(seen, shift) || shift < -s.snrBits {
			return
		}
		distance, way := term.Count(max(shift, -shift), "bit"), "late"
		if shift%8 == 0 {
			distance = term.Count(max(shift, -shift)/8, "octet")
		}
		if seen = append(seen, shift); shift < 0 {
			way = "early"
		}
		s.add(start, fault, "the angles start "+distance+" too "+way, func(r *reading) { r.shift = shift })
		s.mistakes[len(s.mistakes)-1].rarity += float64(12 * count(shift%8 != 0))
	}
	add("two-snr-octets", 8*(2-c.Nc))
	add("snr-for-each-row", 8*(c.Nr-c.Nc))
	for _, shift := range []int{8, -8, 16, -16, -s.snrBits, 24, 32, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7} {
		add("", shift)
	}
}

// arrange returns a report's octets as the tracks count them, in buffer if they must be moved.
func (r *reading) arrange(octets []byte, buffer *[]byte) []byte {
	if len(r.shuffles) == 0 {
		return octets
	}
	*buffer = append((*buffer)[:0], octets...)
	for _, shuffle := range r.shuffles {
		shuffle(*buffer)
	}
	return *buffer
}

// follow appends a track's indices at the first tones, as far as the arranged octets reach.
func (r *reading) follow(indices []int, arranged []byte, t track, tones int) []int {
	for at := t.offset + r.shift; tones > 0 && at+t.bits <= 8*len(arranged); at, tones = at+t.stride, tones-1 {
		// No angle has more than 9 bits, so two octets hold it.
		index := (uint16(arranged[at>>3]) | uint16(arranged[(at+t.bits-1)>>3])<<8) >> (at & 7) & (1<<t.bits - 1)
		if r.reversed {
			index = bits.Reverse16(index) >> (16 - t.bits)
		}
		indices = append(indices, int(index))
	}
	return indices
}
