package main

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// codesInCase keeps a request within the small buffers of firmware.
const codesInCase = 32

func (g *generator) snrKinds() []reference.SNRKind {
	return slices.DeleteFunc([]reference.SNRKind{reference.AverageSNR, reference.DeltaSNR, reference.CQISNR}, func(k reference.SNRKind) bool {
		_, has := g.def.SNRs[k]
		return !has
	})
}

func kindIn(kind reference.SNRKind, db []float64, codes []int) *values {
	return &values{Settings: protocol.Settings{Kind: string(kind)}, DB: db, Codes: codes}
}

func upTo(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

func (g *generator) snrs() {
	for _, kind := range g.snrKinds() {
		format := g.def.SNRs[kind]
		encode := func(name, catches string, db []float64, topics ...string) {
			g.add(draft{Name: string(kind) + "/" + name, Op: protocol.SNREncode, Catches: catches, In: kindIn(kind, db, nil), Topics: topics})
		}
		for codes := range slices.Chunk(upTo(1<<format.Bits), codesInCase) {
			name := fmt.Sprintf("codes-%d-%d", codes[0], codes[len(codes)-1])
			var db []float64
			for _, code := range codes {
				value, err := format.Decode(code)
				g.check(err)
				db = append(db, value)
			}
			const catches = "a wrong offset, step or sign, or a single wrong code"
			encode(name, catches, db)
			g.add(draft{Name: string(kind) + "/" + name, Op: protocol.SNRDecode, Catches: catches, In: kindIn(kind, nil, codes)})
		}
		low, high := format.Range()
		steps := func(from float64, counts ...float64) (db []float64) {
			for _, n := range counts {
				db = append(db, protocol.Round(from+n*format.Step, 4))
			}
			return db
		}
		// One step past the end wraps to the other end, and a whole range past it back to the start.
		span := float64(int(1) << format.Bits)
		encode("below-range", "a low SNR that wraps around instead of saturating",
			append(steps(low, -0.4, -0.6, -1, -2, -span/2, -span, -span-1), -100, -1000), "snr-saturation")
		encode("above-range", "a high SNR that wraps around instead of saturating",
			append(steps(high, 0.4, 0.6, 1, 2, span/2, span, span+1), 100, 1000), "snr-saturation")
		encode("between-codes", "rounding that lands on neither neighbour", slices.Concat(
			steps(low, 0.1, 0.5, 0.9, 1.5), steps((low+high+format.Step)/2, -1.5, -0.9, -0.5, -0.1, 0.1, 0.5, 0.9, 1.5), steps(high, -1.5, -0.9, -0.5, -0.1)))
	}
}
