package document_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/review/document"
	"github.com/bfconform/bfconform/internal/review/pasted"
)

func pack(t testing.TB, files map[string]string) []byte {
	t.Helper()
	var raw bytes.Buffer
	archive := zip.NewWriter(&raw)
	for name, content := range files {
		w, err := archive.Create(name)
		if err == nil {
			_, err = w.Write([]byte(content))
		}
		NewWithT(t).Expect(err).NotTo(HaveOccurred())
	}
	NewWithT(t).Expect(archive.Close()).To(Succeed())
	return raw.Bytes()
}

func word(t testing.TB, body string) []byte {
	return pack(t, map[string]string{
		"word/document.xml":  `<w:document xmlns:w="w"><w:body>` + body + `</w:body></w:document>`,
		"word/footnotes.xml": `<footnotes><footnote id="2"><p>` + run("below") + `</p></footnote></footnotes>`,
		"word/styles.xml": `<styles><style styleId="Greek"><rPr><rFonts ascii="Symbol"/></rPr></style><style styleId="Angle"><basedOn val="Greek"/></style>` +
			`<style styleId="berschrift1"><name val="heading 1"/></style></styles>`,
	})
}

func run(text string) string { return styled("", text) }

func styled(properties, text string) string {
	return "<w:r><w:rPr>" + properties + "</w:rPr><w:t>" + text + "</w:t></w:r>"
}

func cell(properties, text string) string {
	return "<w:tc><w:tcPr>" + properties + "</w:tcPr><w:p>" + run(text) + "</w:p></w:tc>"
}

// drawn writes blocks in a line: rows apart by a slash, and a merged cell after a caret.
func drawn(blocks []document.Block) string {
	var rows []string
	for _, b := range blocks {
		for _, row := range b.Rows {
			var cells []string
			for _, c := range row.Cells {
				text := strings.Join(strings.Fields(pasted.Fold(c.Text)), " ")
				if c.Merged {
					text = "^" + text
				}
				if c.Inner != nil {
					text += "{" + drawn(c.Inner) + "}"
				}
				cells = append(cells, text)
			}
			if text := strings.Join(cells, "|"); row.Heading {
				rows = append(rows, "#"+text)
			} else if text != "" {
				rows = append(rows, text)
			}
		}
	}
	return strings.Join(rows, " / ")
}

func TestAWordFileIsReadAsWordShowsIt(t *testing.T) {
	const box = `<w:txbxContent><w:p><w:r><w:t>boxed</w:t></w:r></w:p></w:txbxContent>`
	for want, body := range map[string]string{
		"-128":            "<w:p><w:r><w:noBreakHyphen/><w:t>1</w:t></w:r><w:bookmarkStart/><w:hyperlink>" + run("2") + "</w:hyperlink><w:sdt><w:sdtContent>" + run("8") + "</w:sdtContent></w:sdt></w:p>",
		"±4 φ11 ψ21":      `<w:p><w:r><w:sym w:font="Symbol" w:char="F0B1"/></w:r>` + run("4 ") + styled(`<w:rFonts w:ascii="Symbol"/>`, "f11 ") + styled(`<w:rStyle w:val="Angle"/>`, "y") + styled(`<w:vertAlign w:val="subscript"/>`, "21") + "</w:p>",
		"28, Ng'":         "<w:p>" + run("28") + styled(`<w:vertAlign w:val="superscript"/>`, "1") + styled("<w:vanish/>", "9") + run(", Ng") + styled(`<w:vertAlign w:val="superscript"/>`, "'") + "</w:p>",
		"Table 7":         "<w:p>" + run("Table ") + "<w:r><w:instrText>SEQ Table</w:instrText></w:r>" + styled(`<w:strike w:val="0"/>`, "7") + "</w:p>",
		"[4:28]":          `<w:p><m:oMath><m:d><m:dPr><m:begChr m:val="["/><m:endChr m:val="]"/></m:dPr><m:e><m:r><m:t>4:28</m:t></m:r></m:e></m:d></m:oMath></w:p>`,
		"4\ufffc":         "<w:p>" + run("4") + "<w:r><w:object/></w:r></w:p>",
		"#Clause":         `<w:p><w:pPr><w:pStyle w:val="berschrift1"/></w:pPr>` + run("Clause") + "</w:p>",
		"text / boxed":    "<w:p>" + run("text") + "<w:r><mc:AlternateContent><mc:Choice><w:drawing>" + box + "</w:drawing></mc:Choice><mc:Fallback><w:pict>" + box + "</w:pict></mc:Fallback></mc:AlternateContent></w:r></w:p>",
		"28 / below":      "<w:p>" + run("28") + `<w:r><w:footnoteReference w:id="2"/></w:r></w:p>`,
		"a|b|^b / ^a|c|d": `<w:tbl><w:tr>` + cell(`<w:vMerge w:val="restart"/>`, "a") + cell(`<w:gridSpan w:val="2"/>`, "b") + "</w:tr><w:tr>" + cell("<w:vMerge/>", "") + cell("", "c") + cell("", "d") + "</w:tr></w:tbl>",
		"|a{b|c}":         `<w:tbl><w:tr><w:trPr><w:gridBefore w:val="1"/></w:trPr><w:tc><w:p>` + run("a") + "</w:p><w:tbl><w:tr>" + cell("", "b") + cell("", "c") + "</w:tr></w:tbl><w:p/></w:tc></w:tr></w:tbl>",
	} {
		d, err := document.Parse("a.docx", word(t, body))
		g := NewWithT(t)
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(drawn(d.Blocks)).To(Equal(want))
		g.Expect(d.Before).To(BeNil(), want)
	}
}

func TestTrackedChangesAreReadBothWays(t *testing.T) {
	deleted := func(text string) string { return "<w:del><w:r><w:delText>" + text + "</w:delText></w:r></w:del>" }
	for want, body := range map[string]string{
		"34 → 54":    "<w:p>" + deleted("3") + "<w:ins>" + run("5") + deleted("7") + "</w:ins>" + run("4") + "</w:p>",
		"ab → ba":    "<w:p><w:moveFrom>" + run("a") + "</w:moveFrom>" + run("b") + "<w:moveTo>" + run("a") + "</w:moveTo></w:p>",
		"20 → 90":    "<w:p>" + styled("<w:strike/>", "20") + styled(`<w:u w:val="single"/>`, "90") + "</w:p>",
		"1 / 2 → 12": "<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>" + run("1") + "</w:p><w:p>" + run("2") + "</w:p>",
		"a|b → a|c":  "<w:tbl><w:tr>" + cell("", "a") + cell("<w:cellDel/>", "b") + cell("<w:cellIns/>", "c") + "</w:tr></w:tbl>",
		"old → new":  "<w:tbl><w:tr><w:trPr><w:del/></w:trPr>" + cell("", "old") + "</w:tr><w:tr><w:trPr><w:ins/></w:trPr>" + cell("", "new") + "</w:tr></w:tbl>",
		"w|1 / ^w|2 → ^w|2": `<w:tbl><w:tr><w:trPr><w:del/></w:trPr><w:tc><w:tcPr><w:vMerge w:val="restart"/></w:tcPr><w:p>` + deleted("w") + "</w:p></w:tc>" + cell("", "1") +
			"</w:tr><w:tr>" + cell("<w:vMerge/>", "") + cell("", "2") + "</w:tr></w:tbl>",
	} {
		d, err := document.Parse("a.docx", word(t, body))
		g := NewWithT(t)
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(drawn(d.Before) + " → " + drawn(d.Blocks)).To(Equal(want))
	}
}

func TestWhatCannotBeReadIsRefusedWithTheRemedy(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "word/document.xml", Method: zip.Deflate, UncompressedSize64: document.MaxUnpacked + 1})
	NewWithT(t).Expect(err, archive.Close()).To(Succeed())
	whole := word(t, "<w:p/>")
	for remedy, raw := range map[string][]byte{
		"save it as .docx or .xlsx": []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"),
		"pdftotext -layout":         []byte("%PDF-1.7"),
		"it is RTF":                 []byte(`{\rtf1`),
		"not a text file":           []byte("\x89PNG\r\n\x1a\n\x00\x00"),
		"more than 100 MB":          bomb.Bytes(),
		"cut short":                 whole[:len(whole)/2],
		"damaged":                   word(t, "<w:p>"),
		"over 256 deep":             word(t, strings.Repeat("<w:sdt>", 300)),
		"neither a .docx nor":       pack(t, map[string]string{"content.xml": "<a/>"}),
	} {
		_, err := document.Parse("a.docx", raw)
		NewWithT(t).Expect(err).To(MatchError(ContainSubstring(remedy)))
	}
}

func FuzzWord(f *testing.F) {
	f.Add("<w:tbl><w:tr>" + cell(`<w:vMerge/><w:gridSpan w:val="2"/>`, "a") + "</w:tr></w:tbl>")
	f.Fuzz(func(t *testing.T, body string) {
		if d, err := document.Parse("", word(t, body)); err == nil {
			for _, b := range d.Blocks {
				for _, row := range b.Rows {
					NewWithT(t).Expect(b.Table || len(row.Cells) == 1).To(BeTrue(), fmt.Sprint(row))
				}
			}
		}
	})
}
