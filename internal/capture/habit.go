package capture

import (
	"github.com/bfconform/bfconform/internal/capture/dot11"
	"github.com/bfconform/bfconform/internal/capture/packet"
)

const (
	// exactFramesToSettle frames that have just their due length show a sniffer that keeps no FCS.
	exactFramesToSettle = 3
	maxHabits           = 4096
)

// A habit is what one sniffer does to the ends of frames. It is learnt from the frames, since
// sniffers keep an FCS that they deny, strip one that they claim, and add octets of their own.
type habit struct {
	claimsFCS bool
	keepsFCS  bool // a frame has had a right one
	trailer   int  // how many octets followed the last right FCS
	patience  int  // after how many more frames without a right FCS none is expected
	exact     int  // frames that have had just their due length

	// surplus holds by how many octets frames were longer than is due: true where that must be the
	// sniffer's doing, and false where it may be the device's.
	surplus  map[int]bool
	lacksFCS *dot11.Address // a transmitter whose report lacked as many octets as an FCS has

	// plausible counts, up to 2, the frames of each format that were not plainly damaged.
	plausible  map[*Format]int
	lastFormat *Format // one whose count is full

	longest        int  // packet
	dueAtLongest   int  // of a report that was short, in a packet of that length
	otherAtLongest bool // a frame that is no report has that length too
	capped         bool // frames are cut there, although the file does not say so
}

// A sniffer is as much as is taken to have one habit. A radio's own transmissions lack the FCS that
// it keeps of others, so each claim is followed apart.
type sniffer struct {
	section, id int
	radio       [16]byte
	claim       packet.Claim
}

// habits are those of one capture.
type habits struct {
	patience  int
	bySniffer map[sniffer]*habit
	last      sniffer
	lastHabit *habit
}

func (hs *habits) of(p *packet.Packet, f *dot11.Frame) *habit {
	key := sniffer{p.Section, p.Interface, f.Radio, f.FCS}
	if hs.lastHabit != nil && key == hs.last {
		return hs.lastHabit
	}
	h := hs.bySniffer[key]
	if h == nil {
		if hs.bySniffer == nil || len(hs.bySniffer) == maxHabits {
			hs.bySniffer = map[sniffer]*habit{}
		}
		h = &habit{claimsFCS: f.FCS == packet.FCSPresent, patience: hs.patience, surplus: map[int]bool{}, plausible: map[*Format]int{}}
		hs.bySniffer[key] = h
	}
	hs.last, hs.lastHabit = key, h
	return h
}

// settled reports whether enough frames have come to say if the sniffer keeps the FCS.
func (h *habit) settled() bool {
	return h.keepsFCS || h.exact >= exactFramesToSettle || h.patience <= 0
}

// spoilsFCS reports whether the sniffer claims an FCS that is never right, and yet takes up room.
func (h *habit) spoilsFCS() bool { return h.claimsFCS && !h.keepsFCS && h.exact == 0 }

// findFCS returns where a frame's right FCS begins, or -1. The announced end comes first, so that
// a right checksum there settles the length.
func (h *habit) findFCS(f *heard) int {
	usual := len(f.Octets) - dot11.FCSLength - h.trailer
	switch {
	case f.FCSAt(f.due):
		return f.due
	case usual != f.due && f.FCSAt(usual):
		return usual
	case len(f.Octets) == f.due && h.settled():
		return -1
	}
	return f.FindFCS()
}

// learn finds a frame's FCS, and takes the frame as evidence.
func (h *habit) learn(f *heard) {
	if f.size > h.longest {
		h.longest, h.dueAtLongest, h.otherAtLongest, h.capped = f.size, 0, false, false
	}
	if f.fcsAt = h.findFCS(f); f.fcsAt >= 0 {
		h.keepsFCS, h.trailer = true, len(f.Octets)-dot11.FCSLength-f.fcsAt
		h.countPlausible(f.format)
		return
	}
	if f.Damaged || f.Lost > 0 || f.AtLimit {
		return
	}
	if h.patience = max(h.patience-1, 0); f.due >= 0 {
		h.learnLength(f)
	} else if f.size == h.longest && !f.IsAction() {
		h.otherAtLongest, h.capped = true, h.capped || h.dueAtLongest != 0
	}
}

func (h *habit) learnLength(f *heard) {
	surplus := len(f.Octets) - f.due
	if surplus == 0 {
		h.exact = min(h.exact+1, exactFramesToSettle)
		h.countPlausible(f.format)
		return
	}
	certain := f.format == nil                   // no device gets the length of an Ack wrong
	if !certain && surplus == -dot11.FCSLength { // nor do two lack just what stripping the FCS twice takes
		if h.lacksFCS == nil {
			h.lacksFCS = new(f.TA())
		}
		certain = *h.lacksFCS != f.TA() && h.exact == 0
	}
	if max(surplus, -surplus) <= dot11.MaxTrailer {
		h.surplus[surplus] = h.surplus[surplus] || certain
	}
	if surplus < 0 && f.size == h.longest && !certain {
		h.capped = h.capped || h.otherAtLongest || h.dueAtLongest != 0 && h.dueAtLongest != f.due || isSnapLength(f.size) && -surplus > maxStripped
		h.dueAtLongest = f.due
	}
}

// isSnapLength reports whether people and tools choose a length, where a device hits it only by chance.
func isSnapLength(octets int) bool {
	return octets&(octets-1) == 0 && octets >= 64 || octets%100 == 0 || octets == 68 || octets == 96 // tcpdump's old defaults
}

func (h *habit) countPlausible(f *Format) {
	if f == nil || f == h.lastFormat {
		return
	}
	if len(h.plausible) == MaxFormats {
		clear(h.plausible)
	}
	if h.plausible[f] = min(h.plausible[f]+1, 2); h.plausible[f] == 2 {
		h.lastFormat = f
	}
}

// repeats reports whether more than one frame had a format, which is then no accident of the air.
func (h *habit) repeats(f *Format) bool { return f == h.lastFormat || h.plausible[f] > 1 }
