package reports

import (
	"fmt"
	"slices"
	"strings"
)

// A cause is a diagnosis or an inference, as the formats show it. An inference has no Fault.
type cause struct {
	Diagnosis
	Noun string // of the cases that it counts
}

// Key is what the cause's cases have as their Cause.
func (c cause) Key() string {
	if c.Fault == "" {
		return c.Explanation
	}
	return c.Fault
}

// sentence returns "angles are packed most significant bit first: explains 412 of 412 failures".
func (c cause) sentence() string {
	return fmt.Sprintf("%s: explains %d of %d %s", c.Explanation, c.Cases, c.Of, c.Noun)
}

// Source says how the cause was found.
func (c cause) Source() string {
	if c.Fault == "" {
		return "worked out from the answers"
	}
	return fmt.Sprintf("fault %s; %s", c.Fault, strings.Join(c.Clauses, ", "))
}

// causes returns the causes of failures, the widest first. Those that explain only missing
// refusals stand apart.
func (r *Result) causes() (ofAnswers, ofRefusals []cause) {
	all := causesOf(r.Diagnoses, r.Inferred, r.Summary.Failed+r.Summary.Known, "failures")
	valid, negative := map[string]bool{}, map[string]bool{}
	for i := range r.Cases {
		if c := &r.Cases[i]; missingRefusal(c) {
			negative[c.Cause] = true
		} else if !c.Negative {
			valid[c.Cause] = true
		}
	}
	for _, c := range all {
		if negative[c.Key()] && !valid[c.Key()] {
			ofRefusals = append(ofRefusals, c)
		} else {
			ofAnswers = append(ofAnswers, c)
		}
	}
	return ofAnswers, ofRefusals
}

func (r *Result) advisoryCauses() []cause {
	return causesOf(r.AdvisoryDiagnoses, r.AdvisoryInferred, r.Summary.Advisory, "advisories")
}

func causesOf(diagnoses []Diagnosis, inferred []Inference, of int, noun string) (list []cause) {
	for _, d := range diagnoses {
		list = append(list, cause{d, noun})
	}
	for _, inference := range inferred {
		list = append(list, cause{Diagnosis{Explanation: inference.Explanation, Cases: inference.Cases, Of: of}, noun})
	}
	slices.SortStableFunc(list, func(a, b cause) int { return b.Cases - a.Cases })
	return list
}

// causeOf returns the explanation of a case's cause, or "".
func (r *Result) causeOf(c *Case) string {
	for _, d := range slices.Concat(r.Diagnoses, r.AdvisoryDiagnoses) {
		if d.Fault == c.Cause {
			return d.Explanation
		}
	}
	return c.Cause
}
