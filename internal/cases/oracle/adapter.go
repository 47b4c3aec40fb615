package oracle

import (
	"encoding/json"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/runner"
)

// Adapter puts a handler behind the protocol, claiming all of every PHY.
func Adapter(name string, h Handler) runner.Adapter { return adapter{name, h} }

type adapter struct {
	name    string
	handler Handler
}

func (a adapter) Hello() runner.Hello {
	claims := map[string]runner.Claim{}
	for _, p := range standard.PHYs() {
		claims[p.Name()] = runner.Claim{Ops: protocol.OpsOf(p)}
	}
	return runner.Hello{Name: a.name, Version: text.Version, Claims: claims}
}

func (a adapter) Answer(op string, raw json.RawMessage) (any, error) {
	in, err := protocol.Parse(raw)
	if err != nil {
		return nil, err
	}
	return a.handler(op, in)
}
