package reference_test

import (
	"fmt"
	"log"

	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/reference/he"
	"github.com/bfconform/bfconform/reference/vht"
)

// Read the feedback that follows the category and the action of an HE frame.
func Example() {
	body := []byte{0x08, 0x81, 0x02, 0x41, 0x01, 0xc2, 0xe1, 0x83, 0x03}
	control, n, err := he.PHY().DecodeControl(body)
	if err != nil {
		log.Fatal(err)
	}
	layout, err := he.PHY().Layout(control.Config)
	if err != nil {
		log.Fatal(err)
	}
	var report reference.Report
	if err := layout.Decode(body[n:], &report); err != nil {
		log.Fatal(err)
	}
	v, err := layout.V(&report, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("token", control.Token, "SNR", report.SNR)
	fmt.Println(layout.Tones(), "φ", report.Phi, "ψ", report.Psi)
	fmt.Printf("%.3f\n", v)
	// Output:
	// token 5 SNR [6.5]
	// [-68 -52 -36] φ [1 15 8] ψ [2 0 3]
	// [[(0.462+0.309i)] [(0.831+0.000i)]]
}

func ExamplePHY_Tones() {
	fmt.Println(vht.PHY().Tones(reference.Band{Width: vht.Width20, Ng: 4}))
	fmt.Println(vht.PHY().Tones(reference.Band{Width: vht.Width20, Ng: 3}))
	// Output:
	// [-28 -24 -20 -16 -12 -8 -4 -1 1 4 8 12 16 20 24 28] <nil>
	// [] ng is 3; allowed: 1, 2, 4
}

func ExampleLayout_Encode() {
	layout, err := he.PHY().Layout(reference.Config{
		Band: reference.Band{Width: he.Width20, Ng: 16, RUStart: 2, RUEnd: 2},
		Nr:   2, Nc: 1, Feedback: reference.SU,
	})
	if err != nil {
		log.Fatal(err)
	}
	octets, err := layout.Encode(&reference.Report{SNR: []float64{6.5}, Phi: []int{1, 15, 8}, Psi: []int{2, 0, 3}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("% x\n", octets)
	for f := range layout.Fields() {
		if f.Offset >= 20 {
			fmt.Printf("bit %d: %v = %d\n", f.Offset, f, f.Read(octets))
		}
	}
	// Output:
	// c2 e1 83 03
	// bit 20: subcarrier -36, φ11 = 8
	// bit 24: subcarrier -36, ψ21 = 3
	// bit 26: padding = 0
}

func ExampleCodebook_Compress() {
	codebook, err := vht.PHY().Codebook(reference.SU, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(codebook.Compress(reference.Matrix{{0.36 + 0.48i}, {0.8}}))
	// Output: [9] [9] <nil>
}

func ExamplePHY_Segment() {
	segments, err := vht.PHY().Segment([]byte("a long report"), 5)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range segments {
		fmt.Printf("%d %t %q\n", s.Remaining, s.First, s.Octets)
	}
	// Output:
	// 2 true "a lon"
	// 1 false "g rep"
	// 0 false "ort"
}
