package main

import (
	"encoding/json"
	"slices"

	"github.com/bfconform/bfconform/internal/capture/synth"
	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/reference"
	"github.com/bfconform/bfconform/runner"
)

var claims = map[string]runner.Claim{
	"vht": {Ops: []string{protocol.Tones, protocol.DeltaTones, protocol.Decode, protocol.ControlDecode}},
	"he":  {Ops: []string{protocol.Tones, protocol.Decode, protocol.ControlDecode}},
}

// An operation is how a request becomes a frame, and how its dissection becomes the answer.
type operation struct {
	frame func(*reference.PHY, *protocol.Values) (synth.Frame, error)
	read  func(dissection, *protocol.Values) (*protocol.Values, error)
}

var operations = map[string]operation{
	protocol.Tones:         {listingFrame(reference.SU), readTones},
	protocol.DeltaTones:    {listingFrame(reference.MU), readDeltaTones},
	protocol.Decode:        {reportFrame, readReport},
	protocol.ControlDecode: {controlFrame, readControl},
}

// pose returns a request's members and the frame that puts it to tshark.
func pose(op string, raw json.RawMessage) (*protocol.Values, synth.Frame, error) {
	in, err := protocol.Parse(raw)
	if err != nil {
		return nil, synth.Frame{}, err
	}
	p, err := standard.Lookup(in.PHY)
	if err != nil || !slices.Contains(claims[in.PHY].Ops, op) {
		return nil, synth.Frame{}, unsupported("this operation is not put to tshark for this PHY")
	}
	frame, err := operations[op].frame(p, in)
	return in, frame, err
}

// A batch answers the requests whose frames tshark has dissected.
type batch struct {
	version     string
	dissections map[string]dissection // by the frame's body
}

func (b batch) Hello() runner.Hello {
	return runner.Hello{Name: "Wireshark tshark", Version: b.version, Claims: claims}
}

func (b batch) Answer(op string, raw json.RawMessage) (any, error) {
	in, frame, err := pose(op, raw)
	if err != nil {
		return nil, err
	}
	return operations[op].read(b.dissections[string(frame.Body)], in)
}

// newBatch has tshark dissect the frames of all the request lines.
func newBatch(t tshark, lines [][]byte) (batch, error) {
	b := batch{t.version, map[string]dissection{}}
	var frames []synth.Frame
	for _, line := range lines {
		var request struct {
			Op string
			In json.RawMessage
		}
		if json.Unmarshal(protocol.TrimLine(line), &request) != nil {
			continue // runner.Serve says what is wrong with it
		}
		if _, frame, err := pose(request.Op, request.In); err == nil {
			frames = append(frames, frame)
		}
	}
	if len(frames) == 0 {
		return b, nil
	}
	dissections, err := t.dissect(frames)
	for i, d := range dissections {
		b.dissections[string(frames[i].Body)] = d
	}
	return b, err
}
