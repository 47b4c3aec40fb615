// Package printed holds the numbers of the documents' tables as they were printed, misprints
// included. Nothing here comes from the reference, which is what lets these tables test it.
package printed

import (
	"embed"
	"encoding/json"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/reference"
)

//go:embed *.json
var files embed.FS

// A Table is the rows of one printed table.
type Table[Row any] struct {
	Source string `json:"source"`
	Rows   []Row  `json:"rows"`
}

// A ToneRow is one list of subcarriers.
type ToneRow struct {
	Width    reference.Width `json:"width"`
	Ng       int             `json:"ng"`            // Ng′ in the table of delta tones
	Count    int             `json:"printed_count"` // 0 where none is printed
	Tones    []int           `json:"tones"`
	Segments []string        `json:"segments"` // "L" or "H" for each tone, at 80+80 MHz
}

// A BoundsRow is the start tone and the end tone of each RU.
type BoundsRow struct {
	Width  reference.Width `json:"width"`
	Ng     int             `json:"ng"`
	Bounds [][2]Cell       `json:"start_end_by_ru"`
}

// A PlanRow is the tone plan of a channel, which is mirrored about DC.
type PlanRow struct {
	Width    reference.Width `json:"width"`
	Inner    int             `json:"inner"`     // the subcarrier nearest to DC that any RU uses
	UpperRUs [][2]int        `json:"upper_rus"` // the edges of the 26-tone RUs that end above DC
}

// An OrderRow is the angles of one shape of matrix.
type OrderRow struct {
	Nr     int      `json:"nr"`
	Nc     int      `json:"nc"`
	Count  int      `json:"printed_count"`
	Angles []string `json:"angles"`
}

// A Cell is a subcarrier, printed as -500 or -500(L).
type Cell reference.Subcarrier

// UnmarshalJSON reads either form.
func (c *Cell) UnmarshalJSON(raw []byte) (err error) {
	index, segment, segmented := strings.Cut(strings.Trim(string(raw), `"`), "(")
	if segmented {
		c.Segment = reference.FrequencySegment(segment[0])
	}
	c.Index, err = strconv.Atoi(index)
	return err
}

// Tones returns a PHY's table of subcarriers. It has no rows where the document has no such table.
func Tones(phy string) Table[ToneRow] { return load[ToneRow](phy + "-tones") }

// DeltaTones returns a PHY's table of the MU Exclusive report's subcarriers.
func DeltaTones(phy string) Table[ToneRow] { return load[ToneRow](phy + "-delta-tones") }

// Supersets returns a PHY's table of the subcarriers from which a range of RUs is cut.
func Supersets(phy string) Table[ToneRow] { return load[ToneRow](phy + "-supersets") }

// RUBounds returns a PHY's table of start and end tones.
func RUBounds(phy string) Table[BoundsRow] { return load[BoundsRow](phy + "-ru-bounds") }

// TonePlan returns where a PHY's RUs lie.
func TonePlan(phy string) Table[PlanRow] { return load[PlanRow](phy + "-tone-plan") }

// AngleOrders returns VHT's table of angles, which the other documents repeat or cite.
func AngleOrders() Table[OrderRow] { return load[OrderRow]("angle-order") }

func load[Row any](name string) (table Table[Row]) {
	raw, err := files.ReadFile(name + ".json")
	if err != nil {
		return table
	}
	if err := json.Unmarshal(raw, &table); err != nil {
		panic("the embedded table " + name + " is broken: " + err.Error())
	}
	return table
}
