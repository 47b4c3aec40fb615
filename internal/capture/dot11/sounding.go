package dot11

import (
	"encoding/binary"

	"github.com/gopacket/gopacket/layers"
)

// The control frames of a sounding, which gopacket has no names for.
const (
	typeTrigger      layers.Dot11Type = 0x24 >> 2
	typeReportPoll   layers.Dot11Type = 0x44 >> 2
	typeAnnouncement layers.Dot11Type = 0x54 >> 2
)

const controlHeaderLength = 16

// shortestAnnouncement counts the token and one STA Info, which has 2 octets in VHT and else 4.
func shortestAnnouncement(frame []byte) int {
	if len(frame) > controlHeaderLength && frame[controlHeaderLength]&3 != 0 {
		return controlHeaderLength + 1 + 4
	}
	return controlHeaderLength + 1 + 2
}

// A Cue is the part that a frame other than feedback has in a sounding.
type Cue int

// The cues.
const (
	NoCue        Cue = iota
	Announcement     // an NDP Announcement, for beamforming and not for ranging
	Poll             // a Beamforming Report Poll
	Trigger          // a Trigger frame of the type Beamforming Report Poll
	Association      // a response that gives a station its AID
)

// Cue returns the frame's part in a sounding, and what follows its addresses: the token and the
// STA Infos of an Announcement, or the AID of an Association. With a cue, TA and RA can be used.
func (f *Frame) Cue() (Cue, []byte) {
	const variant, ranging, triggerType, reportPoll = 3, 1, 0xf, 1
	if len(f.Octets) <= controlHeaderLength {
		return NoCue, nil
	}
	switch body := f.Octets[controlHeaderLength:]; {
	case f.Is(typeAnnouncement) && body[0]&variant != ranging:
		return Announcement, body
	case f.Is(typeReportPoll):
		return Poll, nil
	case f.Is(typeTrigger) && body[0]&triggerType == reportPoll:
		return Trigger, nil
	case len(f.Octets) >= headerLength && (f.Is(layers.Dot11TypeMgmtAssociationResp) || f.Is(layers.Dot11TypeMgmtReassociationResp)):
		// Capabilities, a status of 0 for success, and the AID.
		if body = f.Octets[f.BodyStart():]; len(body) >= 6 && binary.LittleEndian.Uint16(body[2:]) == 0 {
			return Association, body[4:6]
		}
	}
	return NoCue, nil
}

// Individual returns a transmitter's own address, without the group bit by which a control frame
// signals its bandwidth.
func (a Address) Individual() Address {
	a[0] &^= 1
	return a
}
