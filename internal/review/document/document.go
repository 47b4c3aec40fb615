// Package document reads Word files, spreadsheets and text into lines and tables, as a reader sees
// them. It knows nothing of what they are about.
package document

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/bfconform/bfconform/internal/text/userfile"
)

// The limits on what is read.
const (
	MaxUnpacked = 100 << 20 // a file, and all that a .docx or .xlsx unpacks to
	MaxText     = 20 << 20
	maxCells    = 2_000_000
	maxColumns  = 1 << 14 // as in Excel
)

var errTooManyCells = errors.New("it has over 2,000,000 cells; save the part to be reviewed as a file of its own")

// Object stands in a text for a picture or an embedded equation.
const Object = '\ufffc'

// A Document is the content of a file, with its tracked changes accepted.
type Document struct {
	Blocks []Block
	// Before is Blocks with the tracked changes rejected, or nil if there are none. A row has the
	// same place in both.
	Before []Block
	// Objects counts the pictures and embedded objects, which cannot be read.
	Objects int
}

// A Block is a table, or the lines between two tables. A line is a row of one cell.
type Block struct {
	Table bool
	Rows  []Row
}

// A Row is a row of a table, a paragraph or a line.
type Row struct {
	Place   string // such as "table 2, row 5" or "line 120"
	Heading bool
	Cells   []Cell
}

// A Cell is one column of a row. A merged cell is repeated in each row and column that it covers.
type Cell struct {
	Text   string
	Place  string  // where it is more exact than the row's
	Merged bool    // it repeats the cell above it or before it
	Inner  []Block // nested tables, text boxes, footnotes and comments
}

func line(place, text string) Row { return Row{Place: place, Cells: []Cell{{Text: text}}} }

// addLine continues the lines that blocks end with.
func addLine(blocks []Block, row Row) []Block {
	if len(blocks) == 0 || blocks[len(blocks)-1].Table {
		blocks = append(blocks, Block{})
	}
	last := &blocks[len(blocks)-1]
	last.Rows = append(last.Rows, row)
	return blocks
}

// Load returns the bytes of a file. "-" is standard input.
func Load(path string) ([]byte, error) {
	f, err := userfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	raw, err := io.ReadAll(io.LimitReader(f, MaxUnpacked+1))
	if err != nil {
		return nil, userfile.CannotRead(path, err)
	}
	if len(raw) > MaxUnpacked {
		return nil, fmt.Errorf("%s is larger than %d MB; save the part to be reviewed as a file of its own", path, MaxUnpacked>>20)
	}
	return raw, nil
}

// refused are the formats that are known by their first bytes, and what to do about each.
var refused = map[string]string{
	"\xd0\xcf\x11\xe0": "it is an old .doc or .xls, or has a password; open it and save it as .docx or .xlsx, without a password",
	"%PDF-":            "it is a PDF; ask for the Word file, or convert it with 'pdftotext -layout' and review the text",
	`{\rtf`:            "it is RTF; open it and save it as .docx",
}

// Parse reads a document. Its content tells the format, and its name only whether text is CSV.
func Parse(name string, raw []byte) (*Document, error) {
	for magic, advice := range refused {
		if bytes.HasPrefix(raw, []byte(magic)) {
			return nil, errors.New(advice)
		}
	}
	if bytes.HasPrefix(raw, []byte("PK\x03\x04")) {
		return parsePackage(raw)
	}
	if len(raw) > MaxText {
		return nil, fmt.Errorf("it is larger than %d MB, the limit for text; save the part to be reviewed as a file of its own", MaxText>>20)
	}
	text := string(userfile.Decode(raw))
	if strings.ContainsRune(text, 0) {
		return nil, errors.New("it is not a text file, a .docx or an .xlsx; save it as one of these")
	}
	if extension := strings.ToLower(filepath.Ext(name)); extension == ".csv" || extension == ".tsv" {
		return parseCSV(text)
	}
	return &Document{Blocks: parseText(text)}, nil
}

// parsePackage goes by the sizes that the archive states. archive/zip fails on a part that is larger.
func parsePackage(raw []byte) (*Document, error) {
	archive, err := zip.NewReader(bytes.NewReader(raw), int64(len(raw)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no part is ever written to a path
		return nil, damaged(err)
	}
	parts, room := parts{}, uint64(MaxUnpacked)
	for _, f := range archive.File {
		if f.UncompressedSize64 > room {
			return nil, fmt.Errorf("it unpacks to more than %d MB; save the part to be reviewed as a file of its own, without pictures", MaxUnpacked>>20)
		}
		parts[strings.ToLower(f.Name)], room = f, room-f.UncompressedSize64
	}
	main, err := parts.related("", "officeDocument")
	switch {
	case err != nil:
		return nil, err
	case strings.HasPrefix(main, "word/"):
		return parseWord(parts, main)
	case main == "" && parts["word/document.xml"] != nil:
		return parseWord(parts, "word/document.xml")
	case strings.HasPrefix(main, "xl/") && strings.HasSuffix(main, ".xml"):
		return parseWorkbook(raw)
	}
	return nil, errors.New("it is an archive, but neither a .docx nor an .xlsx; open it and save it as one of these")
}

func damaged(err error) error {
	return fmt.Errorf("it is damaged or cut short (%w); open it and save it again", err)
}
