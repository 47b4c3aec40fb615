package run

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/bfconform/bfconform/internal/run/flat"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/internal/text/userfile"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

// Responses are the replies that a board gave to exported requests.
type Responses struct {
	Hello runner.Hello
	// Damage is not nil if some replies could not be read. The others are still graded.
	Damage error

	ids     map[string]int
	replies replyStore
}

// Reply returns the recorded reply to a case, which may be Missing.
func (r *Responses) Reply(c *vectors.Case) runner.Reply {
	reply, err := r.replies.get(r.ids[c.ID])
	if r.Damage = cmp.Or(r.Damage, err); reply.Kind == runner.Missing {
		reply.Text = fmt.Sprintf("missing: no reply with id %d was recorded", r.ids[c.ID])
		if protocol.IsWholeDevice(c.Op) {
			reply.Text += "; export writes " + c.Op + " only if --claims, --profile or --op names it"
		}
	}
	return reply
}

// Close releases what holds the replies.
func (r *Responses) Close() { r.replies.close() }

// ReadResponses reads replies in any order, the one to hello among them: JSON Lines, or flat text.
func ReadResponses(path string, set *vectors.Set) (*Responses, error) {
	f, err := userfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	t := newTranscript(path, set)
	if err = t.read(userfile.NewReader(f)); err == nil {
		err = t.greet()
	}
	if err != nil {
		t.Close()
		return nil, err
	}
	return t.Responses, nil
}

// A transcript is a recording while it is read. What precedes the reply to hello may be a boot
// message or the rest of an earlier run, so none of it is held against the recording.
type transcript struct {
	*Responses
	path  string
	asked map[int]*vectors.Case
	flat  *flat.Reader // from the header of flat responses on

	greeted     bool
	early       map[int]bool // replies that precede hello's, and give way to later ones
	damaged     int
	firstDamage string
}

func newTranscript(path string, set *vectors.Set) *transcript {
	t := &transcript{Responses: &Responses{ids: requestIDs(set)}, path: path, asked: map[int]*vectors.Case{}, early: map[int]bool{}}
	for _, c := range set.Cases {
		t.asked[t.ids[c.ID]] = c
	}
	return t
}

func (t *transcript) read(text io.Reader) error {
	lines := bufio.NewReaderSize(text, 1<<16)
	for n := 1; ; n++ {
		line, err := protocol.ReadLine(lines)
		switch {
		case errors.Is(err, io.EOF):
			if t.flat != nil {
				t.damage(n-1, t.flat.End())
			}
			return nil
		case errors.Is(err, protocol.ErrLineTooLong):
			return fmt.Errorf("%s line %d is %w; record one reply to a line", t.path, n, err)
		case err != nil:
			return userfile.CannotRead(t.path, err)
		case len(line) == 0:
			continue
		case !utf8.Valid(line):
			line = userfile.Decode(line)
		}
		if err := t.line(n, line); err != nil {
			return err
		}
	}
}

func (t *transcript) line(n int, line []byte) (err error) {
	switch {
	case t.flat != nil:
		record, err := t.flat.Line(n, string(line))
		if t.damage(n, err); record != nil {
			return t.add(n, record.ID, record.Reply)
		}
		return nil
	case !t.greeted:
		if t.flat, err = flat.NewReader(string(line), func(id int) *vectors.Case { return t.asked[id] }); err != nil {
			return fmt.Errorf("%s line %d: %w", t.path, n, err)
		} else if t.flat != nil {
			t.damaged = 0
			return nil
		}
	}
	return t.jsonLine(n, line)
}

func (t *transcript) jsonLine(n int, line []byte) error {
	if !t.greeted {
		if greeting := protocol.GreetingIn(line); greeting != nil {
			line = greeting
		}
	}
	id, reply, err := runner.ParseReply(line)
	if err == nil && id == 0 && reply.Kind == runner.Broken && !t.greeted {
		err = errors.New(reply.Text) // such as the console's echo of the request
	}
	if err != nil {
		t.damage(n, err)
		return nil
	}
	return t.add(n, id, reply)
}

func (t *transcript) damage(n int, cause error) {
	if cause == nil {
		return
	}
	if t.damaged++; t.damaged == 1 {
		t.firstDamage = fmt.Sprintf("line %d, %v", n, cause)
	}
}

func (t *transcript) add(n, id int, reply runner.Reply) error {
	earlier, err := t.replies.get(id)
	switch stranger := id != 0 && t.asked[id] == nil; {
	case err != nil:
		return err
	case stranger && !t.greeted:
		return nil
	case stranger:
		return fmt.Errorf("%s line %d replies to id %d, which this vector set does not ask, so it was recorded for another; grade it with the same --vectors, or export and record again", t.path, n, id)
	case earlier.Kind == runner.Missing, t.early[id]:
	case earlier.Kind == reply.Kind && earlier.Text == reply.Text && bytes.Equal(earlier.Out, reply.Out):
		return nil
	default:
		return fmt.Errorf("%s line %d replies to id %d a second time, and differently; keep one recording", t.path, n, id)
	}
	if id == 0 {
		t.greeted, t.damaged = true, 0
	}
	t.early[id] = !t.greeted
	return t.replies.put(id, reply)
}

// greet sets Hello and Damage, once all is read.
func (t *transcript) greet() error {
	if t.damaged > 0 {
		t.Damage = fmt.Errorf("%s of %s could not be read as a reply; remove or record again, from %s", term.Count(t.damaged, "line"), t.path, t.firstDamage)
	}
	greeting, err := t.replies.get(0)
	switch {
	case err != nil:
		return err
	case !t.greeted && t.Damage != nil:
		return fmt.Errorf("no reply to hello could be read: %w", t.Damage)
	case !t.greeted:
		return fmt.Errorf("%s has no reply to hello, with id 0; record the reply to the first exported request too", t.path)
	}
	if t.Hello, err = runner.ParseHello(greeting); err != nil {
		return fmt.Errorf("%s does not hold an adapter's replies: %w", t.path, err)
	}
	return nil
}
