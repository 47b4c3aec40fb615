package eht

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/he"
	"github.com/bfconform/bfconform/reference/internal/tones"
)

// partSpan is the distance from the first to the last subcarrier of a 20 MHz part.
const partSpan = 240

var (
	partsOf40 = []int{-244, 4}
	partsOf80 = []int{-500, -252, 12, 260}
	// bitmapBits is how many bits of Partial BW Info choose a part at each width.
	bitmapBits = map[reference.Width]int{Width20: 1, Width40: 2, Width80: 4, Width160: 8, Width320: 8}
)

func subcarriers(b reference.Band) ([]reference.Subcarrier, error) {
	chosen, err := chosenParts(b)
	if err != nil {
		return nil, err
	}
	switch b.Width {
	case Width20:
		return he.PHY().Tones(reference.Band{Width: he.Width20, Ng: b.Ng, RUEnd: 8})
	case Width40:
		return tones.Place(parts(partsOf40, chosen, b.Ng), 0, 0), nil
	case Width80:
		return tones.Place(block(chosen, b.Ng), 0, 0), nil
	}
	var list []reference.Subcarrier
	for i, centre := range tones.Find(channels, b.Width).Centres {
		list = append(list, tones.Place(block(chosen>>(4*i)&0xf, b.Ng), centre, 0)...)
	}
	return list, nil
}

// chosenParts turns Partial BW Info into one bit for each 20 MHz, lowest first. Bit 0 is the
// resolution: it is set at 320 MHz, where each further bit chooses 40 MHz.
func chosenParts(b reference.Band) (int, error) {
	bitmap, coarse := b.PartialBW>>1, b.Width == Width320
	if bitmap <= 0 || bitmap>>bitmapBits[b.Width] != 0 || (b.PartialBW&1 == 1) != coarse || b.Ng <= 0 {
		return 0, &reference.FieldError{
			Field: "partial_bw", Got: fmt.Sprint(b.PartialBW),
			Allowed: fmt.Sprintf("at least one of bits 1 to %d, with bit 0 set at 320 MHz alone", bitmapBits[b.Width]),
		}
	}
	if !coarse {
		return bitmap, nil
	}
	chosen := 0
	for i := range bitmapBits[b.Width] {
		chosen |= (bitmap >> i & 1) * 3 << (2 * i)
	}
	return chosen, nil
}

func parts(starts []int, chosen, ng int) []int {
	var list []int
	for i, start := range starts {
		if chosen>>i&1 == 1 {
			list = append(list, tones.Steps(start, start+partSpan, ng)...)
		}
	}
	return list
}

// block lists the subcarriers of one 80 MHz. Wholly chosen, it has more than its four parts.
func block(chosen, ng int) []int {
	switch {
	case chosen != 0xf:
		return parts(partsOf80, chosen, ng)
	case ng == 4:
		return tones.Mirror(tones.Steps(4, 500, ng))
	}
	return slices.Concat(parts(partsOf80, 0x3, ng), []int{-4, 4}, parts(partsOf80, 0xc, ng))
}
