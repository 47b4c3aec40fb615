package review_test

import (
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/review"
)

var submission = filepath.Join(testenv.Root(), "internal", "review", "testdata", "submission.html")

// converted is what every format of the submission must give.
const converted = "unsound VHT 20 Ng 4; agrees VHT 20 Ng 4; agrees VHT 20 Ng 1; agrees VHT 20 Ng 2; unsound VHT 40 Ng 2; agrees VHT 40 Ng 4; " +
	"agrees VHT 3×1; differs VHT 4×2; agrees HE 20 Ng 4 RUs; unsound HE 20 Ng 16 RUs"

func expectConverted(t *testing.T, path string) {
	t.Helper()
	got := told(audit(t, path, []byte(testenv.ReadFile(t, path)), ""))
	NewWithT(t).Expect(strings.ReplaceAll(got, "?", "")).To(Equal(converted), path)
}

func convert(t *testing.T, program string, args ...string) {
	t.Helper()
	o := testenv.Run(t, program, args...)
	NewWithT(t).Expect(o.Status).To(BeZero(), o.Stderr)
}

func TestFilesFromPandoc(t *testing.T) {
	pandoc, docx := testenv.Tool(t, "pandoc"), filepath.Join(t.TempDir(), "a.docx")
	convert(t, pandoc, submission, "-o", docx)
	expectConverted(t, docx)
	for _, format := range []string{"plain", "markdown", "gfm"} {
		convert(t, pandoc, docx, "-t", format, "-o", docx+"."+format)
		expectConverted(t, docx+"."+format)
	}
}

func TestFilesFromLibreOffice(t *testing.T) {
	t.Parallel() // it mostly waits for LibreOffice to start
	office, dir := testenv.Tool(t, "soffice"), t.TempDir()
	profile := "-env:UserInstallation=file:///" + strings.TrimPrefix(filepath.ToSlash(dir), "/")
	saved := func(filter, format string) string {
		convert(t, office, profile, "--headless", "--infilter="+filter, "--convert-to", format, "--outdir", dir, submission)
		return filepath.Join(dir, "submission."+format)
	}
	expectConverted(t, saved("HTML (StarWriter)", "docx"))
	expectConverted(t, saved("calc_HTML_WebQuery", "xlsx"))
	t.Run("PDF", func(t *testing.T) {
		convert(t, testenv.Tool(t, "pdftotext"), "-layout", saved("HTML (StarWriter)", "pdf"))
		expectConverted(t, filepath.Join(dir, "submission.txt"))
	})
}

func TestTrackedChangesFromPandoc(t *testing.T) {
	changed := func(from, to string) string {
		return strings.Replace(ng4, " 12,", " ["+from+"]{.deletion}["+to+"]{.insertion}2,", 1)
	}
	text := "# VHT\n\n|Width|Ng|Ns|Subcarriers|\n|-|-|-|-|\n|20|4|16|" + changed("7", "1") + "|\n|20|4|16|" + changed("1", "7") + "|\n"
	docx := filepath.Join(t.TempDir(), "a.docx")
	convert(t, testenv.Tool(t, "pandoc"), testenv.WriteFile(t, "a.md", text), "-o", docx)
	NewWithT(t).Expect(audit(t, docx, []byte(testenv.ReadFile(t, docx)), "").Reviews).To(HaveExactElements(
		And(HaveField("Location.Change", review.Mends), HaveField("Location.Was", "72 stands between 8 and 16: 12?")),
		And(HaveField("Location.Change", review.Breaks), HaveField("Verdict", review.Unsound))))
}

func TestTheSourcesHaveNineMisprintedRows(t *testing.T) {
	g := NewWithT(t)
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "sources"), "*"))
	var flagged []string
	judged := map[string]int{}
	for _, path := range paths {
		for _, r := range audit(t, path, []byte(testenv.ReadFile(t, path)), "").Reviews {
			if judged[r.PHYName+" "+string(r.Kind)]++; r.Verdict != review.Agrees {
				flagged = append(flagged, terse.Replace(r.Subject))
			}
		}
	}
	g.Expect(flagged).To(HaveExactElements("VHT 160 Ng 1", "EDMG 4320 Ng 8", "EDMG 6480 Ng 8", "EDMG 8640 Ng 4", "EDMG 8640 Ng 8",
		"CMMG 540 Ng 2", "CMMG 1080 Ng 1", "CMMG 1080 Ng 2", "CMMG 1080 Ng 4"))
	g.Expect(judged).To(Equal(map[string]int{
		"vht tones": 9 + 15, "vht delta_tones": 15 + 9, "vht angles": 35 + 26, "he ru_bounds": 10, "he tones": 10, "edmg tones": 12, "cmmg tones": 8, "cmmg angles": 9,
	}))
}
