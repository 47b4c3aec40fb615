package main

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"regexp"
	"strings"

	"github.com/bfconform/bfconform/internal/capture/synth"
)

// A tshark is one installed version of the program.
type tshark struct {
	program, version string
}

var versionLine = regexp.MustCompile(`TShark \(Wireshark\) (\d+(?:\.\d+)+)`)

func findTshark(program string) (tshark, error) {
	const remedy = "install tshark, or name it with --tshark or BFCONFORM_TSHARK"
	output, err := exec.Command(program, "--version").Output()
	if err != nil {
		return tshark{}, fmt.Errorf("cannot run %s: %w; %s", program, err, remedy)
	}
	match := versionLine.FindSubmatch(output)
	if match == nil {
		return tshark{}, fmt.Errorf("%s --version does not name TShark; %s", program, remedy)
	}
	return tshark{program, string(match[1])}, nil
}

// A field is one line of tshark's tree.
type field struct {
	name  string // as in a display filter
	label string // as -V prints it
	value string // as -T fields prints it
}

// A dissection is the fields of one frame, in order.
type dissection []field

// dissect runs tshark once for all the frames.
func (t tshark) dissect(frames []synth.Frame) ([]dissection, error) {
	var capture, stderr bytes.Buffer
	if err := synth.WritePcap(&capture, frames...); err != nil {
		return nil, err
	}
	// PDML is the one format that has both labels, where 4.0 puts its angles, and uncut values.
	cmd := exec.Command(t.program, "-n", "-r", "-", "-T", "pdml", "-J", "wlan.mgt _ws.malformed")
	cmd.Stdin, cmd.Stderr = &capture, &stderr
	pdml, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s failed: %w: %s", t.program, err, strings.TrimSpace(stderr.String()))
	}
	dissections, err := readPDML(pdml)
	if err == nil && len(dissections) != len(frames) {
		err = fmt.Errorf("it shows %d frames of %d", len(dissections), len(frames))
	}
	if err != nil {
		return nil, fmt.Errorf("reading the output of %s: %w", t.program, err)
	}
	return dissections, nil
}

func readPDML(pdml []byte) ([]dissection, error) {
	// A long label may be cut in the middle of a character.
	decoder := xml.NewDecoder(bytes.NewReader(bytes.ToValidUTF8(pdml, nil)))
	var dissections []dissection
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return dissections, nil
		} else if err != nil {
			return nil, err
		}
		switch element, ok := token.(xml.StartElement); {
		case ok && element.Name.Local == "packet":
			dissections = append(dissections, nil)
		case ok && len(dissections) > 0:
			last := &dissections[len(dissections)-1]
			*last = append(*last, fieldOf(element))
		}
	}
}

func fieldOf(element xml.StartElement) (f field) {
	for _, a := range element.Attr {
		switch a.Name.Local {
		case "name":
			f.name = a.Value
		case "showname":
			f.label = a.Value
		case "show":
			f.value = a.Value
		}
	}
	return f
}
