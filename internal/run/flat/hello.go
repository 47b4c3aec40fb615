package flat

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
)

// hello is the reply with id 0. What its claims may hold is the protocol's affair.
type hello struct {
	name, version string
	claims        map[string]map[string][]any
}

func (h *hello) add(words []string) error {
	switch rest := words[1:]; words[0] {
	case "name":
		h.name = strings.Join(rest, " ")
	case "version":
		h.version = strings.Join(rest, " ")
	case "claim":
		return h.claim(rest)
	case "protocol": // the file's version says it
	default:
		return fmt.Errorf("the reply to hello has the lines name, version and claim, and no %q", short(words[0]))
	}
	return nil
}

// claim takes a PHY, and perhaps a member with its values.
func (h *hello) claim(words []string) error {
	if len(words) == 0 || len(words) == 2 {
		return errors.New("claim takes a PHY, alone or with a member and its values, as in: claim vht max_nr 4")
	}
	p, err := standard.ParsePHY(words[0])
	if err != nil {
		return err
	}
	if h.claims == nil {
		h.claims = map[string]map[string][]any{}
	}
	if h.claims[p.Name()] == nil {
		h.claims[p.Name()] = map[string][]any{}
	}
	for _, text := range words[min(2, len(words)):] {
		claim, name := h.claims[p.Name()], words[1]
		claim[name] = append(claim[name], claimValue(name, text))
	}
	return nil
}

func claimValue(name, text string) any {
	var nr, nc int
	if yes, err := strconv.ParseBool(text); err == nil && (name == "full_band" || name == "refusals") {
		return yes
	} else if n, err := strconv.Atoi(text); err == nil {
		return n
	} else if _, err := fmt.Sscanf(text+"\n", "%dx%d\n", &nr, &nc); err == nil {
		return []int{nr, nc}
	}
	return text
}

// out writes a lone value without a list, which the protocol takes for either.
func (h *hello) out() ([]byte, error) {
	if h.claims == nil {
		return nil, errors.New("the reply to hello claims no PHY; add a line such as: claim vht")
	}
	claims := map[string]map[string]any{}
	for phy, claim := range h.claims {
		claims[phy] = map[string]any{}
		for name, values := range claim {
			if claims[phy][name] = values; len(values) == 1 {
				claims[phy][name] = values[0]
			}
		}
	}
	return json.Marshal(map[string]any{"protocol": protocol.Version, "name": h.name, "version": h.version, "claims": claims})
}
