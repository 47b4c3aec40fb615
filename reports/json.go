package reports

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"

	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/schema"
)

// formatVersion is that of the JSON report.
const formatVersion = 1

// WriteJSON writes the result, a case to a line.
func WriteJSON(w io.Writer, r *Result) error {
	head := *r
	head.Version, head.Cases = formatVersion, []Case{}
	// A reader should never have to tell null from an empty list.
	head.Caveats, head.Errors, head.PHYs = orEmpty(r.Caveats), orEmpty(r.Errors), orEmpty(r.PHYs)
	head.Diagnoses, head.AdvisoryDiagnoses, head.Unexplained = orEmpty(r.Diagnoses), orEmpty(r.AdvisoryDiagnoses), orEmpty(r.Unexplained)
	head.Inferred = orEmpty(r.Inferred)
	head.WrongAnswers, head.MissingRefusals = r.failures("")
	text, err := json.MarshalIndent(head, "", "  ")
	if err != nil {
		return err
	}
	text = bytes.TrimSuffix(text, []byte("]\n}"))
	for i := range r.Cases {
		line, err := json.Marshal(&r.Cases[i])
		if err != nil {
			return err
		}
		if i > 0 {
			text = append(text, ',')
		}
		text = append(append(text, "\n    "...), line...)
	}
	_, err = w.Write(append(text, "\n  ]\n}\n"...))
	return err
}

func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

// maxReportBytes is many times a report in which every case fails.
const maxReportBytes = 256 << 20

// ReadJSON reads a report that WriteJSON wrote, in this release or an earlier one.
func ReadJSON(path string) (*Result, error) {
	text, err := userfile.Read(path, maxReportBytes)
	if err != nil {
		return nil, err
	}
	var head struct{ Version float64 }
	if json.Unmarshal(text, &head) == nil && head.Version > formatVersion {
		return nil, fmt.Errorf("%s has format version %v, and this bfconform reads version %d; upgrade it", path, head.Version, formatVersion)
	}
	r := new(Result)
	if err = userfile.UnmarshalJSON(text, r); err == nil {
		err = schema.Validate("report", text)
	}
	if err != nil {
		return nil, fmt.Errorf("%s is not a report of 'bfconform run --json': %w", path, err)
	}
	return r, nil
}
