package runner

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/bfconform/bfconform/internal/standard/protocol"
)

// Serve answers the requests on r, a line each, until r ends. Every reply is written at once, so
// that a crash is laid to the request that caused it.
func Serve(a Adapter, r io.Reader, w io.Writer) error {
	requests, replies := bufio.NewReaderSize(r, 1<<16), json.NewEncoder(w)
	for {
		line, err := protocol.ReadLine(requests)
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("reading a request: %w", err)
		}
		if len(line) == 0 {
			continue
		}
		r := respond(a, line)
		if text := r.plain(); text != nil {
			_, err = w.Write(text)
		} else {
			err = replies.Encode(r)
		}
		if err != nil {
			return fmt.Errorf("writing a reply: %w", err)
		}
	}
}

type response struct {
	ID          json.RawMessage `json:"id"`
	Out         any             `json:"out,omitempty"`
	Error       *string         `json:"error,omitempty"`
	Unsupported *string         `json:"unsupported,omitempty"`
}

// plain writes the reference's answers, which may be long, sooner than encoding/json. It is nil for others.
func (r response) plain() []byte {
	if out, ok := r.Out.(*protocol.Values); ok && out != nil && r.ID != nil {
		if text := out.JSON(); text != nil {
			return slices.Concat([]byte(`{"id":`), r.ID, []byte(`,"out":`), text, []byte("}\n"))
		}
	}
	return nil
}

func respond(a Adapter, line []byte) response {
	var request struct {
		ID json.RawMessage `json:"id"`
		Op string          `json:"op"`
		In json.RawMessage `json:"in"`
	}
	if id, op, in, ok := protocol.PlainRequest(line); ok {
		request.ID, request.Op, request.In = id, op, in
	} else if err := json.Unmarshal(line, &request); err != nil {
		return response{ID: request.ID, Error: new("the request is not a JSON object of id, op and in: " + err.Error())}
	}
	if request.Op == protocol.Hello {
		return response{ID: request.ID, Out: struct {
			Protocol int `json:"protocol"`
			Hello
		}{protocol.Version, a.Hello()}}
	}
	out, err := a.Answer(request.Op, request.In)
	switch {
	case errors.Is(err, ErrUnsupported):
		return response{ID: request.ID, Unsupported: new(err.Error())}
	case err != nil:
		return response{ID: request.ID, Error: new(err.Error())}
	}
	return response{ID: request.ID, Out: out}
}
