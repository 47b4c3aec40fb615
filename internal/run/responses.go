package run

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"reflect"
	"unicode/utf8"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// Responses are the replies that a board gave to exported requests.
type Responses struct {
	Hello runner.Hello
	// Damage is not nil if some lines were no replies. The others are still graded.
	Damage error

	ids     map[*vectors.Case]int
	replies map[int]runner.Reply
}

// Reply returns the recorded reply to a case, which may be Missing.
func (r *Responses) Reply(c *vectors.Case) runner.Reply {
	if reply, ok := r.replies[r.ids[c]]; ok {
		return reply
	}
	return runner.Reply{Kind: runner.Missing, Text: fmt.Sprintf("missing: no reply with id %d was recorded", r.ids[c])}
}

// ReadResponses reads replies in any order, the one to hello among them.
func ReadResponses(path string, set *vectors.Set) (*Responses, error) {
	f, err := userfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	r := &Responses{ids: requestIDs(set), replies: map[int]runner.Reply{}}
	if err := r.read(path, bufio.NewReaderSize(userfile.NewReader(f), 1<<16)); err != nil {
		return nil, err
	}
	greeting, ok := r.replies[0]
	switch {
	case !ok && r.Damage != nil:
		return nil, fmt.Errorf("no reply to hello could be read: %w", r.Damage)
	case !ok:
		return nil, fmt.Errorf("%s has no reply to hello, with id 0; record the reply to the first exported line too", path)
	}
	if r.Hello, err = runner.ParseHello(greeting); err != nil {
		return nil, fmt.Errorf("%s does not hold an adapter's replies: %w", path, err)
	}
	return r, nil
}

func (r *Responses) read(path string, lines *bufio.Reader) error {
	asked := map[int]bool{0: true}
	for _, id := range r.ids {
		asked[id] = true
	}
	damaged, firstDamage := 0, ""
	for n := 1; ; n++ {
		line, err := protocol.ReadLine(lines)
		switch {
		case errors.Is(err, io.EOF):
			if damaged > 0 {
				r.Damage = fmt.Errorf("%s of %s could not be read as a reply; remove or record again, from %s", term.Count(damaged, "line"), path, firstDamage)
			}
			return nil
		case errors.Is(err, protocol.ErrLineTooLong):
			return fmt.Errorf("%s line %d is %w; record one reply to a line", path, n, err)
		case err != nil:
			return userfile.CannotRead(path, err)
		case len(line) == 0:
			continue
		case !utf8.Valid(line):
			line = userfile.Decode(line)
		}
		id, reply, err := runner.ParseReply(line)
		if err != nil {
			if damaged++; damaged == 1 {
				firstDamage = fmt.Sprintf("line %d, %v", n, err)
			}
			continue
		}
		if !asked[id] {
			return fmt.Errorf("%s line %d replies to id %d, which this vector set does not ask, so it was recorded for another; grade it with the same --vectors, or export and record again", path, n, id)
		}
		if earlier, again := r.replies[id]; again && !reflect.DeepEqual(earlier, reply) {
			return fmt.Errorf("%s line %d replies to id %d a second time, and differently; keep one recording", path, n, id)
		}
		r.replies[id] = reply
	}
}
