package rules

import (
	"fmt"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/printed"
	"github.com/bfconform/bfconform/reference"
)

// A Row is one row of a document's table, and what the rules say of it.
type Row struct {
	Source string // the document and the table
	Name   string // such as "540 MHz, Ng 2"
	Result
}

// PrintedTones judges every printed list of subcarriers of a PHY, and its start and end tones. Of
// the reference it uses only the channels: a row is compared with other printed rows alone.
func PrintedTones(phy *reference.PHY) (rows []Row) {
	channels, supersets := phy.Definition().Channels, printed.Supersets(phy.Name())
	for _, table := range []printed.Table[printed.ToneRow]{printed.Tones(phy.Name()), printed.DeltaTones(phy.Name()), supersets} {
		for _, row := range table.Rows {
			facts := FactsOfPHY(phy, row.Width, row.Ng)
			facts.Part = printedList(table, facts.PartWidth, row.Ng)
			count := &row.Count
			if row.Count == 0 {
				count = nil
			}
			rows = append(rows, Row{table.Source, bandName(row.Width, row.Ng), Tones(facts, printedList(table, row.Width, row.Ng), count)})
		}
	}
	bounds := printed.RUBounds(phy.Name())
	for _, row := range bounds.Rows {
		facts := FactsOfPHY(phy, row.Width, row.Ng)
		rus := channels[slices.IndexFunc(channels, func(c reference.Channel) bool { return c.Width == row.Width })].RUs
		result := Bounds(facts, printedList(supersets, row.Width, row.Ng), rus, printedBounds(bounds, row.Width, row.Ng), printedBounds(bounds, facts.PartWidth, row.Ng))
		rows = append(rows, Row{bounds.Source, bandName(row.Width, row.Ng), result})
	}
	return rows
}

func bandName(width reference.Width, ng int) string { return fmt.Sprintf("%s MHz, Ng %d", width, ng) }

func printedList(table printed.Table[printed.ToneRow], width reference.Width, ng int) (list []reference.Subcarrier) {
	for _, row := range table.Rows {
		if row.Width != width || row.Ng != ng {
			continue
		}
		for i, index := range row.Tones {
			if list = append(list, reference.Subcarrier{Index: index}); row.Segments != nil {
				list[i].Segment = reference.FrequencySegment(row.Segments[i][0])
			}
		}
	}
	return list
}

func printedBounds(table printed.Table[printed.BoundsRow], width reference.Width, ng int) [][2]reference.Subcarrier {
	for _, row := range table.Rows {
		if row.Width == width && row.Ng == ng {
			return convert(row.Bounds, func(cells [2]printed.Cell) [2]reference.Subcarrier {
				return [2]reference.Subcarrier{reference.Subcarrier(cells[0]), reference.Subcarrier(cells[1])}
			})
		}
	}
	return nil
}
