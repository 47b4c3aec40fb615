package sounding

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// The share of the best gain that V may lose is twice the codebook's own loss, plus these.
const (
	// methodLoss is for smoothing, fixed point and iterations that stop early.
	methodLoss = 0.05
	// noiseLoss, over the SNR of the best gain, is for the noise in an estimate of H. Each dimension
	// into which a stream can stray adds noisePerDimension.
	noiseLoss, noisePerDimension = 14, 2
)

// shifts are where, about its own subcarrier, a value may have been taken: it stands for a group
// (CID 1132). The nearest come first, since most devices pass with them.
func shifts(reach int) []int { return slices.Compact([]int{0, -reach / 2, -reach, reach / 2, reach}) }

// codebookLoss is about what a column loses when every angle is half a step off.
func (r *Request) codebookLoss() float64 {
	phi, psi := math.Ldexp(math.Pi, -r.codebook.PhiBits), math.Ldexp(math.Pi/4, -r.codebook.PsiBits)
	return phi*phi + psi*psi*float64(r.config.Nr)/2
}

// estimateRange is how far below the mean power of its entries the errors in an estimate of H may lie: 27 dB.
const estimateRange = 500

// estimateNoise is the power of those errors. They are the receiver's noise, or in a strong channel its
// gain control and fixed point, which are set for the whole band.
func (r *Request) estimateNoise() float64 {
	if r.noisePower == 0 {
		power, entries := 0.0, 0
		for place, h := range r.h {
			power, entries = power+r.power(place), entries+len(h)*r.config.Nr
		}
		r.noisePower = max(power/float64(entries)/estimateRange, 1)
	}
	return r.noisePower
}

func (r *Request) allowedLoss(m *modes) float64 {
	c := r.config
	noise := float64(noiseLoss+noisePerDimension*(c.Nr-c.Nc)*c.Nc) * r.estimateNoise() / m.best(c.Nc)
	return min(2*r.codebookLoss()+methodLoss+noise, 1)
}

// A steer is how one matrix does on the subcarrier of its group where it does best.
type steer struct{ loss, allowed float64 }

func (s steer) holds() bool { return s.loss <= s.allowed }

// belowBest turns a loss into dB.
func belowBest(loss float64) float64 { return max(-decibels(1-loss), 0) }

func (r *Request) steer(f Feedback, i int) steer {
	best := steer{loss: math.Inf(1)}
	for _, shift := range shifts(r.config.Ng) {
		m := r.modesAt(f.at[i] + shift)
		if s := (steer{1 - m.gain(f.V[i])/m.best(r.config.Nc), r.allowedLoss(m)}); s.loss-s.allowed < best.loss-best.allowed {
			best = s
		}
		if best.holds() {
			break
		}
	}
	return best
}

// steers reports whether every matrix steers at the channel, and if so the worst loss in dB.
func (r *Request) steers(f Feedback) (worst float64, ok bool) {
	for i := range f.V {
		s := r.steer(f, i)
		if !s.holds() {
			return 0, false
		}
		worst = max(worst, belowBest(s.loss))
	}
	return worst, true
}

// astray lists the matrices that do not steer at the channel.
func (r *Request) astray(f Feedback) (list []int, worst steer) {
	for i := range f.V {
		if s := r.steer(f, i); !s.holds() {
			if list = append(list, i); s.loss > worst.loss {
				worst = s
			}
		}
	}
	return list, worst
}

func (r *Request) brokenSteering(f Feedback) string {
	list, worst := r.astray(f)
	if len(list) == 0 {
		return ""
	}
	verb := "steer up to"
	if len(list) == 1 {
		verb = "steers"
	}
	// Rounded apart, so that a near miss does not read as the very loss that is allowed.
	return fmt.Sprintf("%s %s %.1f dB below the best, where %.1f dB is allowed", stretches(r.Tones, list), verb,
		math.Ceil(10*belowBest(worst.loss))/10, math.Floor(10*belowBest(worst.allowed))/10)
}

const shownStretches = 3

// stretches names the subcarriers at some ascending places of a list.
func stretches(tones, places []int) string {
	if len(places) == 1 {
		return fmt.Sprint("subcarrier ", tones[places[0]])
	}
	var words []string
	for i := 0; i < len(places); i++ {
		first := places[i]
		for i+1 < len(places) && places[i+1] == places[i]+1 {
			i++
		}
		word := fmt.Sprint(tones[first])
		if places[i] > first {
			word += fmt.Sprint(" to ", tones[places[i]])
		}
		words = append(words, word)
	}
	if len(words) > shownStretches {
		return fmt.Sprintf("%d of the %d subcarriers, from %d to %d,", len(places), len(tones), tones[places[0]], tones[places[len(places)-1]])
	}
	return "subcarriers " + strings.Join(words, ", ")
}
