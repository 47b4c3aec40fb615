package main

import (
	"cmp"
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/internal/standard/protocol"
)

var digits = regexp.MustCompile(`\d+`)

// meaning returns the words of a subfield's label: "2 Rows (0x1)" of "..00 1... = Nr Index: 2 Rows (0x1)".
func (f field) meaning() string {
	_, words, _ := strings.Cut(f.label, ": ")
	return words
}

// stated returns the first number in a subfield's meaning.
func (f field) stated() *int {
	n, _ := strconv.Atoi(digits.FindString(f.meaning()))
	return &n
}

// code returns a subfield's raw value.
func (f field) code() *int {
	n, _ := strconv.ParseInt(f.value, 0, 0)
	return new(int(n))
}

// readControl does not take the frame's being malformed for a refusal, since it never has a report.
func readControl(d dissection, _ *protocol.Values) (*protocol.Values, error) {
	out := new(protocol.Values)
	for _, f := range d {
		subfield, isVHT := strings.CutPrefix(f.name, "wlan.vht.mimo_control.")
		subfield, isHE := strings.CutPrefix(subfield, "wlan.he.mimo.")
		if !isVHT && !isHE {
			continue
		}
		if strings.HasPrefix(f.meaning(), "Reserved") {
			return nil, errors.New("tshark says: " + strings.TrimLeft(f.label, ".01 ="))
		}
		setSubfield(out, subfield, f)
	}
	if out.Token == nil {
		return nil, cmp.Or(d.complaint(), error(unsupported("tshark shows no MIMO Control field")))
	}
	// tshark knows HE's Disallowed Subchannel Bitmap Present only as the lowest reserved bit.
	for _, f := range d.named("wlan.he.mimo.reserved") {
		if *f.code()&1 == 1 {
			return nil, unsupported("tshark does not show the Disallowed Subchannel Bitmap")
		}
	}
	return out, nil
}

func setSubfield(out *protocol.Values, subfield string, f field) {
	switch subfield {
	case "ncindex", "nc_index":
		out.Nc = f.stated()
	case "nrindex", "nr_index":
		out.Nr = f.stated()
	case "chanwidth":
		out.Width = strconv.Itoa(*f.stated())
	case "bw": // shown as its code alone
		out.Width = strconv.Itoa(20 << *f.code())
	case "grouping":
		out.Ng.One = f.stated()
	case "codebookinfo", "codebook_info":
		out.Codebook = f.code()
	case "feedbacktype", "feedback_type":
		out.Feedback, _, _ = strings.Cut(strings.ToLower(f.meaning()), " ")
	case "remainingfeedbackseg", "remaining_feedback_segs":
		out.Remaining = f.code()
	case "firstfeedbackseg", "first_feedback_seg":
		out.First = new(*f.code() == 1)
	case "ru_start_index":
		out.RUStart = f.code()
	case "ru_end_index":
		out.RUEnd = f.code()
	case "sounding_dialog_token_nbr", "sounding_dialog_tocken_nbr", "sounding_dialog_token_num":
		out.Token = f.code()
	}
}
