package protocol

// The rules by which a cut into segments is judged, as vectors name them.
const (
	AtMost8       = "at-most-8"
	JoinsToInput  = "joins-to-input"
	FitsFrame     = "fits-frame"
	CountsDown    = "counts-down"
	FirstAlone    = "first-alone"
	NoneEmpty     = "none-empty"
	EqualLengths  = "equal-lengths"
	UncutIfItFits = "uncut-if-it-fits"
)

// The rules by which an answer to sound is judged, in the order in which they are applied.
const (
	FillsLayout     = "fills-layout"
	SteersAtChannel = "steers-at-channel"
	AverageSNRs     = "average-snrs"
	DeltaSNRs       = "delta-snrs"
	PowerUnsplit    = "power-unsplit"
)
