package runner

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"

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
		if err := replies.Encode(respond(a, line)); err != nil {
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

func respond(a Adapter, line []byte) response {
	var request struct {
		ID json.RawMessage `json:"id"`
		Op string          `json:"op"`
		In json.RawMessage `json:"in"`
	}
	if err := json.Unmarshal(line, &request); err != nil {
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
