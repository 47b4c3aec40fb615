package faults

import (
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

// A Clue is a valid request, the answer that the faults known so far give to it, and the answer received.
type Clue struct {
	Op                 string
	In, Predicted, Got *values
}

// A guesser makes up faults that might close the gap between a prediction and an answer. It reads
// their parameters off the answers where it can and tries all small ones where it cannot. It need
// not be right: whoever asks puts every guess to the answers. Of two guesses that may say the same
// it offers the narrower first.
type guesser struct {
	Clue           // the seed
	others  []Clue // of the same operation, right and wrong, the seed among them
	p       *reference.PHY
	def     reference.Definition
	known   *model
	guesses []Fault
}

type search func(*guesser)

var (
	reportSearches = []search{(*guesser).codebooks, (*guesser).orders, (*guesser).snrValues, (*guesser).oneSNRForAll, (*guesser).indexValues, (*guesser).wires, (*guesser).counts}

	searches = map[string][]search{
		protocol.Tones:           {(*guesser).ruBounds, (*guesser).lists},
		protocol.DeltaTones:      {(*guesser).ruBounds, (*guesser).lists},
		protocol.AngleOrder:      {(*guesser).orders, (*guesser).angleNames},
		protocol.SNREncode:       {(*guesser).unmaskedCodes, (*guesser).snrValues},
		protocol.SNRDecode:       {(*guesser).snrValues},
		protocol.AngleQuantize:   {(*guesser).codebooks, (*guesser).quantizers},
		protocol.AngleDequantize: {(*guesser).codebooks, (*guesser).dequantizers},
		protocol.Compress:        {(*guesser).codebooks, (*guesser).analyses, (*guesser).quantizers},
		protocol.Decompress:      {(*guesser).codebooks, (*guesser).matrices, (*guesser).dequantizers},
		protocol.Size:            {(*guesser).counts, (*guesser).formulas},
		protocol.Encode:          reportSearches,
		protocol.Decode:          reportSearches,
		protocol.EncodeV:         append(slices.Clip(reportSearches), (*guesser).analyses, (*guesser).quantizers),
		protocol.DecodeV:         append([]search{(*guesser).matrices, (*guesser).dequantizers}, reportSearches...),
		protocol.ControlEncode:   {(*guesser).controlLength, (*guesser).subfieldValues, (*guesser).subfieldPlaces, (*guesser).controlLayouts},
		protocol.ControlDecode:   {(*guesser).subfieldValues, (*guesser).subfieldPlaces, (*guesser).controlLayouts},
		protocol.Segment:         {(*guesser).cuts},
		protocol.Reassemble:      {(*guesser).joins},
		protocol.Groupings:       {(*guesser).groupings},
	}
)

// Guess returns faults that, added to the known ones, may give the seed's answer or a part of it.
func Guess(p *reference.PHY, known []Fault, seed Clue, others []Clue) []Fault {
	m := newModel(p, known...)
	g := &guesser{Clue: seed, others: others, p: reference.New(m.def), def: m.def, known: m}
	for _, s := range slices.Concat(searches[seed.Op], []search{(*guesser).mistakenRequests}) {
		g.run(s)
	}
	return g.guesses
}

// run gives a search up if an answer has a shape that it cannot deal with. An adapter may send anything.
func (g *guesser) run(s search) {
	defer func() { _ = recover() }()
	s(g)
}

// offer adds a guess that can touch some operations, and returns it.
func (g *guesser) offer(ops []string, c change, format string, args ...any) *Fault {
	if slices.Contains(ops, protocol.EncodeV) { // a beamformee ends in it
		ops = append(slices.Clip(ops), protocol.Sound)
	}
	g.guesses = append(g.guesses, Fault{Explanation: fmt.Sprintf(format, args...), forms: []change{c}, ops: ops})
	return &g.guesses[len(g.guesses)-1]
}

var (
	sendingReports   = []string{protocol.Encode, protocol.EncodeV}
	receivingReports = []string{protocol.Decode, protocol.DecodeV}
	reportOps        = slices.Concat(sendingReports, receivingReports, []string{protocol.Size})
	sendingAngles    = []string{protocol.AngleQuantize, protocol.Compress, protocol.EncodeV}
	receivingAngles  = []string{protocol.AngleDequantize, protocol.Decompress, protocol.DecodeV}
	controlOps       = []string{protocol.ControlEncode, protocol.ControlDecode}
)

// sends reports whether the seed goes from values to what is on the air.
func (g *guesser) sends() bool {
	return slices.Contains(sendingReports, g.Op) || slices.Contains(sendingAngles, g.Op) || g.Op == protocol.SNREncode || g.Op == protocol.ControlEncode
}

// offerBothWays offers a map of a value in the seed's direction, and then with the other direction
// too: there the same slip may be made again, or the opposite one, so that the two agree.
func (g *guesser) offerBothWays(ops []string, subject string, m valueMap, on func(sending bool, apply mapping) change) {
	here, there := "read", "sent"
	if g.sends() {
		here, there = there, here
	}
	own := on(g.sends(), m.apply)
	g.offer(ops, own, "when %s, %s %s", here, subject, m.words)
	g.offer(ops, together(own, on(!g.sends(), m.apply)), "when sent and when read, %s %s", subject, m.words)
	if m.undo != nil {
		g.offer(ops, together(own, on(!g.sends(), m.undo)), "when %s, %s %s, and the reverse when %s", here, subject, m.words, there)
	}
}

// report returns the SNRs and indices in an answer, as far as the operation lets them be seen.
func (g *guesser) report(c Clue, answer *values) *values {
	switch c.Op {
	case protocol.Encode, protocol.EncodeV:
		in := &values{Settings: c.In.Settings, Matrices: new(c.In.Config().Matrices), Hex: resized(answer.Hex, max(len(answer.Hex), len(c.Predicted.Hex)), 0)}
		if out, err := g.known.stack(g.known.wire.layers())(protocol.Decode, in); err == nil {
			return out
		}
		return new(values)
	case protocol.DecodeV:
		book, _ := g.p.Codebook(reference.Feedback(c.In.Feedback), *c.In.Codebook)
		out := new(values)
		for _, v := range answer.V.Each {
			phi, psi, err := book.Compress(protocol.ToMatrix(v))
			if err != nil {
				return new(values)
			}
			out.Phi.Rows, out.Psi.Rows = append(out.Phi.Rows, phi), append(out.Psi.Rows, psi)
		}
		return out
	}
	return answer
}

// counted writes "1 bit" or "2 bits", whatever the sign.
func counted(n int, noun string) string { return term.Count(max(n, -n), noun) }

// either chooses a word by the sign of a difference.
func either[T int | float64](difference T, above, below string) string {
	if difference > 0 {
		return above
	}
	return below
}

// inOrder walks a table of guesses by their words, so that a run always comes to the same one.
func inOrder[T any](table map[string]T) iter.Seq2[string, T] {
	return func(yield func(string, T) bool) {
		for _, words := range slices.Sorted(maps.Keys(table)) {
			if !yield(words, table[words]) {
				return
			}
		}
	}
}
