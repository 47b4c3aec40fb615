package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
)

// labelLimit is the length in bytes at which tshark 4.0 cuts a label, without a sign.
const labelLimit = 239

var (
	subcarrierText = regexp.MustCompile(`(?:SCIDX[^:]*:|subcarrier) (-?\d+)`)
	decibelText    = regexp.MustCompile(`(-?\d+\.\d+)dB`)
	angleText      = regexp.MustCompile(`(?i)(φ|phi|ψ|psi)\d\d: ?(\d+)`)
)

// named returns the fields whose names end in one of the suffixes, which the PHYs have in common.
func (d dissection) named(suffixes ...string) dissection {
	return slices.DeleteFunc(slices.Clone(d), func(f field) bool {
		return !slices.ContainsFunc(suffixes, func(suffix string) bool { return strings.HasSuffix(f.name, suffix) })
	})
}

// numbers returns what a pattern captures in each label.
func numbers[T int | float64](d dissection, pattern *regexp.Regexp) []T {
	list := []T{}
	for _, f := range d {
		if match := pattern.FindStringSubmatch(f.label); match != nil {
			number, _ := strconv.ParseFloat(match[1], 64) // the patterns capture only numbers
			list = append(list, T(number))
		}
	}
	return list
}

func (d dissection) tones() []int {
	return numbers[int](d.named(".scidx", ".feedback_matrix"), subcarrierText)
}

// complaint returns tshark's objection to the frame, which is its way of refusing, or nil.
func (d dissection) complaint() error {
	for _, f := range d.named("_ws.expert") {
		if !strings.Contains(f.label, "/Malformed)") {
			continue
		}
		if tones := d.tones(); len(tones) > 0 {
			return fmt.Errorf("tshark lists the subcarriers %s and then says: %s", runs(tones), f.label)
		}
		return errors.New("tshark says: " + f.label)
	}
	return nil
}

// runs writes each stretch of even steps as "first, second, … last".
func runs(tones []int) string {
	var words []string
	for len(tones) > 0 {
		n := min(2, len(tones))
		for n < len(tones) && tones[n]-tones[n-1] == tones[1]-tones[0] {
			n++
		}
		if n > 3 {
			words, tones = append(words, fmt.Sprintf("%d, %d, … %d", tones[0], tones[1], tones[n-1])), tones[n:]
		} else {
			words, tones = append(words, strconv.Itoa(tones[0])), tones[1:]
		}
	}
	return strings.Join(words, ", ")
}

func readTones(d dissection, in *protocol.Values) (*protocol.Values, error) {
	return listing(d, in, d.tones())
}

func readDeltaTones(d dissection, in *protocol.Values) (*protocol.Values, error) {
	return listing(d, in, numbers[int](d.named(".delta_snr"), subcarrierText))
}

func listing(d dissection, in *protocol.Values, tones []int) (*protocol.Values, error) {
	if err := d.complaint(); err != nil {
		return nil, err
	}
	if strings.Contains(in.Width, "+") {
		return nil, unsupported("tshark does not show a subcarrier's frequency segment")
	}
	return &protocol.Values{Tones: tones}, nil
}

func readReport(d dissection, in *protocol.Values) (*protocol.Values, error) {
	if err := d.complaint(); err != nil {
		return nil, err
	}
	if reference.Feedback(in.Feedback) == reference.MU {
		return nil, unsupported("tshark does not show the values of delta SNRs")
	}
	return d.snrsAndAngles()
}

// snrsAndAngles returns a row of angles for each line that has some. Of a VHT report, tshark 4.0
// has one line of φ and one of ψ, whatever the count of subcarriers.
func (d dissection) snrsAndAngles() (*protocol.Values, error) {
	out := &protocol.Values{SNR: numbers[float64](d.named(".snr", ".avgsnr"), decibelText)}
	for _, f := range d.named(".scidx", ".phi", ".psi") {
		text := f.value
		if !strings.Contains(text, ":") {
			if text = f.label; len(text) >= labelLimit {
				return nil, unsupported("tshark cuts its line of angles short")
			}
		}
		var phi, psi []int
		for _, match := range angleText.FindAllStringSubmatch(text, -1) {
			index, _ := strconv.Atoi(match[2])
			if match[1] == "φ" || strings.EqualFold(match[1], "phi") {
				phi = append(phi, index)
			} else {
				psi = append(psi, index)
			}
		}
		if phi != nil {
			out.Phi.Rows = append(out.Phi.Rows, phi)
		}
		if psi != nil {
			out.Psi.Rows = append(out.Psi.Rows, psi)
		}
	}
	return out, nil
}
