package capture

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gopacket/gopacket/layers"

	"github.com/bfconform/bfconform/internal/capture/dot11"
	"github.com/bfconform/bfconform/internal/capture/packet"
	"github.com/bfconform/bfconform/internal/text/term"
)

// A Reason is why a frame was set aside. None is the fault of the device.
type Reason string

// The reasons to set a frame aside.
const (
	BadFCS     Reason = "bad_fcs"
	Protected  Reason = "protected"
	Cut        Reason = "snap_length"
	Stripped   Reason = "stripped"
	Fragmented Reason = "fragmented"
	Malformed  Reason = "malformed_header"
	EDMG       Reason = "edmg"
	HT         Reason = "ht"
)

// Explain says what the reason means, and what can be done about it.
func (r Reason) Explain() string {
	return map[Reason]string{
		BadFCS:     "bad FCS (if the sniffer or an anonymiser spoils checksums, use --ignore-fcs)",
		Protected:  "protected Action frame, whose content is encrypted",
		Cut:        "cut by the snap length (capture with -s 0)",
		Stripped:   "the sniffer strips octets from the end of every frame (try another driver or adapter)",
		Fragmented: "the start of a frame that the MAC fragmented",
		Malformed:  "the sniffer's own header is malformed",
		EDMG:       "EDMG feedback, not decodable: the draft does not say how a report is spread over elements",
		HT:         "HT (802.11n) feedback, which the suite does not cover",
	}[r]
}

// maxListed keeps a list of frames from growing with the capture.
const maxListed = 1000

// A Tally counts something, and lists the frames of its first occurrences.
type Tally struct {
	Count  int   `json:"count"`
	Frames []int `json:"frames"`
}

// Add counts one occurrence.
func (t *Tally) Add(frame int) {
	if t.Count++; len(t.Frames) < maxListed {
		t.Frames = append(t.Frames, frame)
	}
}

// Where lists the first few frames, such as "frames 3, 7, 9 and 20 more".
func (t Tally) Where() string {
	shown := t.Frames[:min(len(t.Frames), 8)]
	switch {
	case t.Count == 1:
		return "frame " + term.Join(shown)
	case t.Count > len(shown):
		return fmt.Sprintf("frames %s and %d more", term.Join(shown), t.Count-len(shown))
	}
	return "frames " + term.Join(shown)
}

// SetAside is the frames that were set aside for one reason.
type SetAside struct {
	Reason Reason `json:"reason"`
	Tally
}

func (a SetAside) String() string {
	return fmt.Sprintf("%s set aside (%s): %s", term.Count(a.Count, "frame"), a.Where(), a.Reason.Explain())
}

// A Summary counts what a capture holds.
type Summary struct {
	Name     string
	Packets  int
	Wireless int // packets that are 802.11
	Feedback int // frames whose feedback was read
	Filtered int // feedback frames of addresses that were not chosen
	SetAside []SetAside

	BrokenOff bool  // the capture ends inside a packet
	Err       error // why the rest of the capture was not read

	link                   layers.LinkType // of the last packet
	announcements          int
	beamformer, beamformee dot11.Address // of the first announcement
}

func (s *Summary) announced(from, to dot11.Address) {
	if s.announcements++; s.announcements == 1 {
		s.beamformer, s.beamformee = from, to
	}
}

func (s *Summary) end(err error) {
	switch {
	case errors.Is(err, io.EOF):
	case errors.Is(err, io.ErrUnexpectedEOF):
		s.BrokenOff = true
	case errors.Is(err, errInterrupted):
		s.Err = fmt.Errorf("interrupted after frame %d of %s; the result covers the frames up to there", s.Packets, s.Name)
	case s.link == packet.LinkUnstated:
		s.Err = fmt.Errorf("%s cannot be read after frame %d: %w; the result covers the frames up to there", s.Name, s.Packets, err)
	default:
		s.Err = fmt.Errorf("%s is damaged after frame %d: %w; the result covers the frames up to there, and pcapfix may recover the rest", s.Name, s.Packets, err)
	}
}

func (s *Summary) setAside(reason Reason, frame int) {
	i := slices.IndexFunc(s.SetAside, func(a SetAside) bool { return a.Reason == reason })
	if i < 0 {
		i, s.SetAside = len(s.SetAside), append(s.SetAside, SetAside{Reason: reason})
	}
	s.SetAside[i].Add(frame)
}

// Warnings says what the reader should know of the capture as a whole.
func (s *Summary) Warnings() []string {
	warnings := []string{}
	if s.BrokenOff {
		warnings = append(warnings, fmt.Sprintf("the capture is truncated: it ends inside the packet after frame %d, and all before it was read", s.Packets))
	}
	if s.Feedback == 0 && s.Err == nil {
		warnings = append(warnings, s.WhyEmpty())
	}
	return warnings
}

// hint says what may bring feedback into a capture that has none.
func (s *Summary) hint() string {
	switch {
	case s.announcements > 0:
		return fmt.Sprintf("the sniffer heard %s (the first from %v to %v) but no answer. Answers may be beamed away from it, wider than its channel, "+
			"sent together on a trigger, or dropped by a capture filter; or the station is silent. Move the sniffer between the two, and give it the link's full width",
			term.Count(s.announcements, "NDP Announcement"), s.beamformer, s.beamformee)
	case s.link == packet.LinkUnstated:
		return "give each frame in hex from its radiotap header, its MAC header or its category on"
	}
	return "capture in monitor mode, on the link's channel and at its width, while the access point sends traffic"
}

// WhyEmpty explains a capture from which no feedback was read.
func (s *Summary) WhyEmpty() string {
	hint := s.hint()
	switch {
	case s.Packets == 0:
		return "no beamforming feedback: the capture holds no packets; " + hint
	case s.Wireless == 0:
		return fmt.Sprintf("no 802.11 frames, and so no beamforming feedback, in %s of link type %d (%v); %s",
			term.Count(s.Packets, "packet"), s.link, s.link, hint)
	case s.Filtered > 0:
		return fmt.Sprintf("no beamforming feedback of the chosen addresses, but %s of others; 'bfconform check' without a filter lists them",
			term.Count(s.Filtered, "frame"))
	case len(s.SetAside) == 0:
		return fmt.Sprintf("no beamforming feedback in %s; %s", term.Count(s.Packets, "packet"), hint)
	}
	var reasons []string
	for _, a := range s.SetAside {
		reasons = append(reasons, a.String())
	}
	if !slices.ContainsFunc(s.SetAside, func(a SetAside) bool { return a.Reason != Protected && a.Reason != Malformed }) {
		reasons = append(reasons, hint)
	}
	return "no beamforming feedback that can be read: " + strings.Join(reasons, "; ")
}
