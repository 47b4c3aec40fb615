package reference

import (
	"fmt"
	"strings"
)

// A FieldError says which input is invalid and what is allowed in its place.
type FieldError struct {
	Field   string // such as "ng" or "phi[3]"
	Got     string
	Allowed string
}

func (e *FieldError) Error() string {
	return fmt.Sprintf("%s is %s; allowed: %s", e.Field, e.Got, e.Allowed)
}

func invalid(field string, got any, allowed string) error {
	return &FieldError{Field: field, Got: fmt.Sprint(got), Allowed: allowed}
}

func notOneOf[T any](field string, got T, allowed []T) error {
	names := make([]string, len(allowed))
	for i, a := range allowed {
		names[i] = fmt.Sprintf("%#v", a)
	}
	if len(names) == 0 {
		names = []string{"none"}
	}
	return invalid(field, fmt.Sprintf("%#v", got), strings.Join(names, ", "))
}

func checkRange(field string, got, lowest, highest int) error {
	if got < lowest || got > highest {
		return invalid(field, got, fmt.Sprintf("%d to %d", lowest, highest))
	}
	return nil
}

func checkFits(field string, got, bits int) error {
	return checkRange(field, got, 0, 1<<bits-1)
}

func checkLength(field string, got, want int) error {
	if got != want {
		return invalid("the length of "+field, got, fmt.Sprint(want))
	}
	return nil
}

func checkOctets(what string, got, want int) error {
	if got < want {
		return invalid("the length of the "+what, fmt.Sprintf("%d octets", got), fmt.Sprintf("%d or more", want))
	}
	return nil
}

// at names the position in a list at which err arose.
func at(list string, i int, err error) error {
	return fmt.Errorf("%s[%d]: %w", list, i, err)
}
