package pasted

import "unicode"

// takeNg reads Ng or Ng′, in any of the ways in which its subscript is written.
func (s *scanner) takeNg() (value int, ok bool) {
	from := s.next
	if !s.take("ng") && !s.take("n_g") && !s.take("n_{g}") {
		return 0, false
	}
	if s.take("'") || s.take("′") {
		return s.step, true
	}
	if s.takeWhile(unicode.IsLetter) != "" {
		s.next = from
		return 0, false
	}
	return s.ng, true
}

// takeFactor reads the Ng that multiplies a number, as in 2Ng or 2 × Ng.
func (s *scanner) takeFactor() (value int, ok bool) {
	if value, ok = s.takeNg(); ok {
		return value, true
	}
	from := s.next
	s.takeWhile(unicode.IsSpace)
	if s.take("*") || s.take("×") || s.take("·") {
		s.takeWhile(unicode.IsSpace)
		if value, ok = s.takeNg(); ok {
			return value, true
		}
	}
	s.next = from
	return 0, false
}

// timesNg makes a number into a term of a formula.
func (s *scanner) timesNg(t token, ng int) (token, error) {
	t.kind, t.value, t.ofNg = number, t.value*ng, true
	if ng == 0 {
		return t, s.errorAt(t.at, "Ng has no value here; write the number")
	}
	return t, nil
}

// addTerms adds to a number the multiples of Ng that follow it, as in -28+2Ng.
func (s *scanner) addTerms(t token) (token, error) {
	for {
		ahead := *s
		sign, _ := ahead.scan() // an error comes again when the token is taken
		if sign.kind == number && (t.ofNg || sign.ofNg) {
			return t, s.errorAt(t.at, "Ng beside a number could be a heading or a product; remove it, or write × or a comma")
		}
		if sign.kind != plus && sign.kind != minus {
			return t, nil
		}
		term, err := ahead.scan()
		if err != nil || !term.ofNg {
			return t, nil //nolint:nilerr // as above
		}
		if *s = ahead; sign.kind == minus {
			term.value = -term.value
		}
		if t.value += term.value; max(t.value, -t.value) > MaxTones {
			return t, s.tooLarge(t.at)
		}
	}
}
