package runner

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
)

// ReplyKind says what came back for a request.
type ReplyKind int

// The kinds of reply.
const (
	Missing     ReplyKind = iota // the request was never put, or its reply was not recorded
	Answered                     // with `out`
	Refused                      // with `error`
	Unsupported                  // with `unsupported`
	Broken                       // the adapter crashed, hung or broke the protocol
)

// A Reply is what came back for one request.
type Reply struct {
	Kind   ReplyKind
	Out    json.RawMessage
	Text   string // the adapter's words, or why the reply is Missing or Broken
	Stderr string // the end of the adapter's standard error, if the reply is Broken
}

// Ask puts one request to an adapter in this process. A panic is a crash, not a refusal.
func Ask(a Adapter, op string, in json.RawMessage) (reply Reply) {
	defer func() {
		if cause := recover(); cause != nil {
			reply = Reply{Kind: Broken, Text: fmt.Sprint("the adapter panicked: ", cause)}
		}
	}()
	// The adapter gets a copy, so that it cannot change a vector.
	out, err := a.Answer(op, append(json.RawMessage(nil), in...))
	switch {
	case errors.Is(err, ErrUnsupported):
		return Reply{Kind: Unsupported, Text: err.Error()}
	case err != nil:
		return Reply{Kind: Refused, Text: err.Error()}
	}
	raw, err := json.Marshal(out)
	if err != nil {
		return Reply{Kind: Broken, Text: "the answer cannot be written as JSON: " + err.Error()}
	}
	return Reply{Kind: Answered, Out: raw}
}

// ParseReply reads one line of an adapter's output. It is an error if the line is not a JSON
// object with an id; one that has an id and is otherwise malformed is a Broken reply.
func ParseReply(line []byte) (id int, reply Reply, err error) {
	line = protocol.TrimLine(line)
	if id, out, ok := protocol.PlainAnswer(line); ok {
		return id, Reply{Kind: Answered, Out: out}, nil
	}
	// Not a struct, which would take "Error" or "OUT" for a member of the protocol.
	var members map[string]json.RawMessage
	var notANumber string
	if err := json.Unmarshal(line, &members); err != nil || members == nil {
		mended := line
		if replyStart.Match(line) {
			mended, notANumber = withoutNotFinite(line)
		}
		if notANumber == "" || json.Unmarshal(mended, &members) != nil {
			return 0, reply, notAReply(line, err)
		}
	}
	id, ok := integer(members["id"])
	if !ok {
		return 0, reply, fmt.Errorf("a line without an integer id: %s", excerpt(line))
	}
	if notANumber != "" {
		return id, Reply{Kind: Broken, Text: notANumber}, nil
	}
	return id, replyOf(members, line), nil
}

func replyOf(members map[string]json.RawMessage, line []byte) (reply Reply) {
	found := 0
	for name, kind := range map[string]ReplyKind{"out": Answered, "error": Refused, "unsupported": Unsupported} {
		if raw := members[name]; !absent(raw) {
			found++
			if reply.Kind = kind; kind == Answered {
				reply.Out = raw
			} else if json.Unmarshal(raw, &reply.Text) != nil {
				reply = Reply{Kind: Broken, Text: fmt.Sprintf("%s must be a string, not %s", name, excerpt(raw))}
			}
		}
	}
	// An adapter that caught a crash of its implementation says why, and need not be started again.
	var cause string
	if found == 0 && json.Unmarshal(members["crash"], &cause) == nil && cause != "" {
		return Reply{Kind: Broken, Text: "the adapter failed: " + term.Shorten(cause, textBytes)}
	}
	if found != 1 {
		return Reply{Kind: Broken, Text: "a reply must hold exactly one of out, error and unsupported: " + excerpt(line)}
	}
	return reply
}
