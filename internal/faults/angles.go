package faults

import (
	"math"

	"github.com/bfconform/bfconform/reference"
)

type codebook = reference.Codebook

// onCodebooks replaces each codebook, given all the right ones.
func onCodebooks(choose func(right map[reference.Feedback][]codebook, f reference.Feedback, information int) codebook) change {
	return func(m *model) {
		right := reference.New(m.def).Definition().Codebooks
		for feedback, list := range m.def.Codebooks {
			for i := range list {
				list[i] = choose(right, feedback, i)
			}
		}
	}
}

func alwaysFeedback(always reference.Feedback) change {
	return onCodebooks(func(right map[reference.Feedback][]codebook, _ reference.Feedback, i int) codebook {
		return right[always][i]
	})
}

func alwaysCodebook(always int) change {
	return onCodebooks(func(right map[reference.Feedback][]codebook, f reference.Feedback, _ int) codebook {
		return right[f][always]
	})
}

// quantizers are the two forms of a faulty quantiser: compress has one of its own, or shares it.
func quantizers(edit radianEdit, also change) []change {
	return []change{together(onQuantize(edit), also), together(onQuantize(edit), inCompress(edit), also)}
}

func init() {
	exchanged := onCodebooks(func(right map[reference.Feedback][]codebook, f reference.Feedback, i int) codebook {
		return codebook{PhiBits: right[f][i].PsiBits, PsiBits: right[f][i].PhiBits}
	})
	const books, withMU = "codebooks", "vht he eht"
	add("vht he cmmg eht", books, "widths-exchanged", "the widths of φ and ψ are exchanged", "Give φ the two extra bits.", exchanged)
	add("edmg", books, "edmg-usual-widths", "EDMG gives φ the two extra bits, as every other PHY does",
		"The document gives them to ψ: 4 and 6 bits for SU, 7 and 9 for MU. That looks like a slip, but draft 5.0 is quoted as saying the same; check the edition that you build to.", exchanged)
	add(withMU+" edmg", books, "su-widths-for-mu", "MU feedback uses the SU widths", "Choose the codebook by the feedback type too.", alwaysFeedback(reference.SU))
	add(withMU+" edmg", books, "mu-widths-for-su", "SU feedback uses the MU widths", "Choose the codebook by the feedback type too.", alwaysFeedback(reference.MU))
	add(withMU+" cmmg", books, "codebook-ignored", "the Codebook Information subfield is ignored", "Choose the widths by it.", alwaysCodebook(1), alwaysCodebook(0))
	add("cmmg", books, "cmmg-vht-codebook", "CMMG's codebook 1 has VHT's 6 and 4 bits", "Use 5 bits for φ and 3 for ψ.",
		func(m *model) { m.def.Codebooks[reference.SU][1] = codebook{PhiBits: 6, PsiBits: 4} })

	const topic, mend = "quantization", "Index k is (k + ½)·2π/2^b for φ and (k + ½)·(π/2)/2^b for ψ."
	lower := func(s site, x float64) float64 { return x - s.step()/2 }
	add(everyPHY, topic, "no-half-step", "an index stands for the start of its step, not the middle", mend, onDequantize(lower))
	add(everyPHY, topic, "quantizer-rounds", "an angle is rounded to the nearest boundary between steps", "Divide by the step and round down: the half step is already in the formula.",
		quantizers(func(s site, x float64) float64 { return x + s.step()/2 }, together())...)
	add(everyPHY, topic, "psi-spans-pi", "ψ spans π", mend,
		quantizers(onPsi(func(_ site, x float64) float64 { return x / 2 }), onDequantize(onPsi(func(_ site, x float64) float64 { return x * 2 })))...)
	add(everyPHY, topic, "phi-from-minus-pi", "φ runs from −π to π", mend,
		quantizers(onPhi(func(_ site, x float64) float64 { return x + math.Pi }), onDequantize(onPhi(func(_ site, x float64) float64 { return x - math.Pi })))...)
	add(everyPHY, topic, "phi-clamped", "a φ outside 0 to 2π is clamped", "Take φ modulo 2π, also when it is negative.",
		quantizers(onPhi(func(s site, x float64) float64 { return min(max(x, 0), 2*math.Pi-s.step()/2) }), together())...)
	add(everyPHY, topic, "psi-overflows", "ψ = π/2 overflows to index 0", "Clamp the index of ψ to 2^b − 1.",
		onQuantize(onPsi(func(_ site, x float64) float64 { return math.Mod(x, math.Pi/2) })))
	// The print has 2^b + 1 and 2^b + 2 where the exponents should have gone on.
	add("cmmg", topic, "cmmg-garbled-formulas", "angles follow CMMG's garbled formulas", mend, onDequantize(func(s site, x float64) float64 {
		return (x/s.step()-0.5)*math.Pi/(s.levels()+1) + math.Pi/(s.levels()+2)
	}))
}
