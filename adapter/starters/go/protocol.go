package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
)

const maxLine = 64 << 20

func greeting() object {
	filledIn := []string{}
	for op, operation := range operations() {
		if operation.isFilledIn() {
			filledIn = append(filledIn, op)
		}
	}
	slices.Sort(filledIn)
	type wireClaim struct {
		Claim
		Refusals *bool `json:"refusals,omitempty"`
	}
	claims := map[string]wireClaim{}
	for phy, claim := range hello.Claims {
		wire := wireClaim{Claim: claim}
		if claim.Ops == nil {
			wire.Ops = filledIn
		}
		if claim.NoRefusals {
			wire.Refusals = new(bool)
		}
		claims[phy] = wire
	}
	return object{"protocol": 1, "name": hello.Name, "version": hello.Version, "claims": claims}
}

func answer(op string, in []byte) (any, error) {
	if op == "hello" {
		return greeting(), nil
	}
	operation, known := operations()[op]
	if !known && op != "" {
		return nil, Unsupported("unknown operation")
	}
	a := arguments{raw: in}
	var members map[string]json.RawMessage
	if err := errors.Join(json.Unmarshal(in, &a), json.Unmarshal(in, &members)); err != nil {
		return nil, err
	}
	if op == "" || a.PHY == "" {
		return nil, errors.New("op or phy is missing")
	}
	if _, known := phys[a.PHY]; !known {
		return nil, Unsupported("unknown phy")
	}
	for _, name := range required(op, operation.required, a.Config) {
		if members[name] == nil || string(members[name]) == "null" {
			return nil, errors.New(name + " is missing")
		}
	}
	if !operation.isFilledIn() {
		return nil, Unsupported("its function in adapter.go is not filled in")
	}
	return operation.call(a)
}

// panicSite returns the line that panicked. Only a deferred function can ask.
func panicSite() string {
	const deferring = 2 // frames: this function, and its caller
	for skip := deferring; ; skip++ {
		pc, file, line, ok := runtime.Caller(skip)
		if !ok || !strings.HasPrefix(runtime.FuncForPC(pc).Name(), "runtime.") {
			return fmt.Sprintf("%s:%d", filepath.Base(file), line)
		}
	}
}

// outcome returns the member that a reply has besides its id. A crash fails the case, and the
// next one is answered.
func outcome(op string, in []byte) (name string, value any) {
	defer func() {
		if cause := recover(); cause != nil {
			debug.PrintStack()
			name, value = "crash", fmt.Sprintf("%s panicked at %s: %v", op, panicSite(), cause)
		}
	}()
	out, err := answer(op, in)
	switch {
	case errors.As(err, new(Unsupported)), errors.Is(err, errors.ErrUnsupported):
		return "unsupported", err.Error()
	case err != nil:
		return "error", err.Error()
	}
	text, err := json.Marshal(out)
	var number *json.UnsupportedValueError
	if errors.As(err, &number) {
		return "crash", fmt.Sprintf("%s returned %s; it must be a finite number", op, number.Str)
	}
	return "out", json.RawMessage(text)
}

func respond(line []byte) object {
	var request struct {
		ID, In json.RawMessage
		Op     string
	}
	if err := json.Unmarshal(line, &request); err != nil {
		return object{"id": request.ID, "error": err.Error()}
	}
	name, value := outcome(request.Op, request.In)
	return object{"id": request.ID, name: value}
}

func serve() error {
	output, err := takeStandardOutput()
	if err != nil {
		return err
	}
	fmt.Fprintln(output) // ends whatever was printed before main
	requests, replies := bufio.NewScanner(os.Stdin), json.NewEncoder(output)
	requests.Buffer(nil, maxLine)
	for requests.Scan() {
		if line := bytes.Trim(requests.Bytes(), "\ufeff \t\r"); len(line) > 0 {
			if err := replies.Encode(respond(line)); err != nil {
				return err
			}
		}
	}
	return requests.Err()
}

func main() {
	if err := serve(); err != nil {
		fmt.Fprintln(os.Stderr, "adapter:", err)
		os.Exit(1)
	}
}
