package survey

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

// A choice is a value, and the hint that gave it. Without a hint, the text is silent.
type choice[T comparable] struct {
	value T
	from  *hint
}

// choose takes a value from the nearest hint that names one which fits the list, or that binds the
// list whether it fits or not. It fails where a hint that is near names only what does not fit.
func choose[T comparable](s scope, what string, values func(mentions) []T, fits func(T) bool) (choice[T], error) {
	for _, h := range s {
		named := values(h.read())
		if i := slices.IndexFunc(named, fits); i >= 0 {
			return choice[T]{named[i], h}, nil
		}
		named = slices.Compact(slices.Clone(named))
		if len(named) == 1 && h.trust == firm || len(named) > 0 && h.trust == stated {
			return choice[T]{named[0], h}, nil
		}
		if len(named) > 0 && h.trust >= near {
			return choice[T]{}, fmt.Errorf("%s gives %s as %s, which this does not look like", h.from, what, term.Join(named))
		}
	}
	return choice[T]{}, nil
}

// first returns the nearest hint of which something holds, or nil.
func (s scope) first(holds func(mentions) bool) *hint {
	if i := slices.IndexFunc(s, func(h *hint) bool { return holds(h.read()) }); i >= 0 {
		return s[i]
	}
	return nil
}

// atLeast returns the hints that have some trust.
func (s scope) atLeast(t trust) scope {
	return slices.DeleteFunc(slices.Clone(s), func(h *hint) bool { return h.trust < t })
}

// A reading is an item in the making.
type reading struct {
	site
	members map[string]string
	guesses []string
	doubt   string
}

func (s site) reading() *reading { return &reading{site: s, members: map[string]string{}} }

func (r *reading) set(name string, value any) { r.members[name] = fmt.Sprint(value) }

func (r *reading) guess(format string, args ...any) {
	r.guesses = append(r.guesses, fmt.Sprintf(format, args...))
}

// misfits raises a doubt if an unsure hint names a value that the list does not fit.
func (r *reading) misfits(h *hint, what string, value any) {
	if h != nil && h.unsure {
		r.doubt = fmt.Sprintf("%s seems to give %s as %v, which this does not look like", h.from, what, value)
	}
}

func (r *reading) item() Item {
	return Item{Place: r.place, Within: r.within, Members: r.members, Guesses: r.guesses, Doubt: r.doubt}
}

// choosePHY takes one of the PHYs that the numbers could belong to, which come with the likeliest first.
func (r *reading) choosePHY(fitting []*reference.PHY) (*reference.PHY, error) {
	fits := func(name string) bool {
		return slices.ContainsFunc(fitting, func(p *reference.PHY) bool { return p.Name() == name })
	}
	// The feedback of other amendments looks much the same, and its numbers are no misprints. Text
	// that is remote may name one in passing, so it counts only if nothing names a PHY that fits.
	nearest := r.scope.first(func(m mentions) bool { return len(m.phys) > 0 })
	if nearest != nil && !slices.ContainsFunc(nearest.read().phys, isAdopted) &&
		(nearest.trust > remote || r.scope.first(func(m mentions) bool { return slices.ContainsFunc(m.phys, fits) }) == nil) {
		return nil, fmt.Errorf("%s names %s, which bfconform does not have", nearest.from, nearest.read().phys[0])
	}
	if nearest != nil {
		if names := nearest.read().phys; !isAdopted(names[len(names)-1]) && slices.ContainsFunc(names, isAdopted) {
			r.doubt = fmt.Sprintf("%s also names %s, which bfconform does not have, and this may be that PHY's", nearest.from, names[len(names)-1])
		}
	}
	c, err := choose(r.scope, "the PHY", func(m mentions) []string {
		return slices.DeleteFunc(slices.Clone(m.phys), func(name string) bool { return !isAdopted(name) })
	}, fits)
	if err != nil {
		return nil, err
	}
	if given := r.given.read().phys; c.from == nil && len(given) > 0 {
		return nil, fmt.Errorf("--phy is %s, but this looks like %s's", given[0], strings.ToUpper(fitting[0].Name()))
	} else if c.from == nil {
		c.value = fitting[0].Name()
		r.guess("No PHY that fits is named, so it is taken for %s; --phy can name another.", strings.ToUpper(c.value))
	} else if c.from.trust == remote && slices.ContainsFunc(fitting, func(p *reference.PHY) bool { return p != fitting[0] }) {
		r.guess("The PHY, %s, is taken from %s.", strings.ToUpper(c.value), c.from.from)
	}
	r.set("phy", c.value)
	return standard.Lookup(c.value)
}

func isAdopted(name string) bool { return slices.Contains(standard.Names(), name) }

// chooseCount takes the printed count. In a sentence, a number far from the length counts something
// else, and of several any may be meant. adopted is set where only the count could be wrong.
func (r *reading) chooseCount(length int, adopted bool) (count int) {
	h := r.scope.atLeast(firm).first(func(m mentions) bool { return len(m.counts) > 0 })
	if h == nil {
		return 0
	}
	counts := h.read().counts
	count = slices.MinFunc(counts, func(a, b int) int { return max(a-length, length-a) - max(b-length, length-b) })
	if h.trust < stated && count != length && (len(counts) > 1 || !isAbout(count, length)) {
		return 0
	}
	if h.read().vagueCount && adopted && count != length {
		r.doubt = fmt.Sprintf("it has %d entries, and the %d in %s may be its count or something else", length, count, h.from)
	} else if !isAbout(count, length) {
		r.misfits(h, "the count", count)
	}
	if h.trust == stated && slices.Min(counts) < slices.Max(counts) {
		r.guess("Its row has several counts; the one nearest to the length of the list is taken.")
	}
	r.set("count", count)
	return count
}

// isAbout allows for a few misprints.
func isAbout(n, length int) bool { return 4*max(n-length, length-n) <= length }
