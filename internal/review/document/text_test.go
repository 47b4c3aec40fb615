package document_test

import (
	"testing"

	. "github.com/onsi/gomega"
	"github.com/xuri/excelize/v2"

	"github.com/bfconform/bfconform/internal/review/document"
)

func TestEveryWayOfWritingATableGivesItsCells(t *testing.T) {
	const want = "Ng|list / 4|-8, -4, 4, 8 / |-2, 2"
	for text, name := range map[string]string{
		"Ng\tlist\n4\t-8, -4,\n4, 8\n\t\"-2,\n2\"\n":                                                                                                                "a.txt",
		"\tNg\n\tlist\n\n\t4\n\t-8, -4,\n\n4, 8\n\n\t\n\t-2, 2\n":                                                                                                   "a.txt",
		"| N~g~ | **list** |\n|--|:-:|\n| 4 | \\-8, --4,<br>4, ~~6~~8 |\n| | -2, 2 |\n":                                                                             "a.md",
		"+--+-------+\n|Ng| list  |\n+==+=======+\n|4 | -8,   |\n|  | -4, 4,|\n|  | 8     |\n+--+-------+\n|  | -2, 2 |\n+--+-------+\n":                            "a.txt",
		"  Ng  list\n  --- ------------\n  4   -8, -4, 4, 8\n      -2, 2\n":                                                                                         "a.txt",
		"  -----------\n  Ng  list\n  --- -------\n  4   -8, -4,\n      4, 8\n\n      -2, 2\n  -----------\n":                                                       "a.txt",
		"<table><tr><th>N<sub>g</sub></th><th>list</th></tr>\n<tr><td>4</td><td>-8, -4,<br>4,&nbsp;8<sup>1</sup></td></tr><tr><td></td><td>-2, 2</td></tr></table>": "a.md",
		"\ufeffNg,list\r\n4,\"-8, -4,\n4, 8\"\r\n,\"-2, 2\"\r\n":                                                                                                    "a.csv",
		"Ng;list\r\n4;-8, -4, 4, 8\r\n;-2, 2\r\n":                                                                                                                   "a.CSV",
		"sep=|\nNg|list\n4|\"=\"\"-8, -4, 4, 8\"\"\"\n|-2, 2\n":                                                                                                     "a.csv",
	} {
		d, err := document.Parse(name, []byte(text))
		g := NewWithT(t)
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(drawn(d.Blocks)).To(Equal(want), text)
	}
}

func TestNumbersThatPandocCutsAreJoined(t *testing.T) {
	d, err := document.Parse("", []byte("+---------+\n| -1      |\n| 77,-170 |\n| 2, 10   |\n+---------+\n"))
	NewWithT(t).Expect(drawn(d.Blocks), err).To(Equal("-177,-170 2, 10"))
}

func TestRowsOfACSVAreNumberedAsASpreadsheetShowsThem(t *testing.T) {
	d, err := document.Parse("a.csv", []byte("a,\"b\nc\"\n\nd,e\n"))
	NewWithT(t).Expect(d.Blocks[0].Rows[1].Cells[1].Place, err).To(Equal("cell B3"))
}

func TestAWorkbook(t *testing.T) {
	g, f := NewWithT(t), excelize.NewFile()
	thousands, err := f.NewStyle(&excelize.Style{NumFmt: 3})
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(f.SetSheetRow("Sheet1", "A1", &[]any{"20 MHz", -1012})).To(Succeed())
	g.Expect(f.SetCellStyle("Sheet1", "B1", "B1", thousands)).To(Succeed())
	g.Expect(f.SetCellRichText("Sheet1", "B2", []excelize.RichTextRun{{Text: "52, "}, {Text: "34", Font: &excelize.Font{Strike: true}}, {Text: "54"}})).To(Succeed())
	g.Expect(f.MergeCell("Sheet1", "A1", "A2")).To(Succeed())
	g.Expect(f.AddComment("Sheet1", excelize.Comment{Cell: "B2", Text: "why"})).To(Succeed())
	g.Expect(f.AddChartSheet("Chart", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: "Sheet1!$B$1:$B$1"}}})).To(Succeed())
	raw, err := f.WriteToBuffer()
	g.Expect(err).NotTo(HaveOccurred())
	d, err := document.Parse("a.xlsx", raw.Bytes())
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(drawn(d.Blocks)).To(Equal("#Sheet1 / 20 MHz|-1012 / ^20 MHz|52, 54{why} / #Chart"))
	g.Expect(d.Blocks[1].Rows[1].Cells[1].Place).To(Equal("sheet Sheet1, cell B2"))
}
