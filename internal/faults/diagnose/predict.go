package diagnose

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/internal/faults"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/runner"
)

// A suspect is one form of a catalogued fault, or a guess.
type suspect struct {
	faults.Fault
	id int
}

// key is the same for every form of a fault, in every PHY.
func (s *suspect) key() string { return cmp.Or(s.Name, s.Explanation) }

func (v *inquiry) suspect(f faults.Fault) *suspect {
	v.suspects++
	return &suspect{f, v.suspects}
}

func faultsOf(theory []*suspect) []faults.Fault {
	list := make([]faults.Fault, len(theory))
	for i, s := range theory {
		list[i] = s.Fault
	}
	return list
}

// keptModels bounds the memory of the models, most of which are asked once.
const keptModels = 512

func (v *inquiry) model(theory []*suspect, h faults.Habit) oracle.Handler {
	key := []byte{byte(h)}
	for _, s := range theory {
		key = strconv.AppendInt(append(key, ' '), int64(s.id), 36)
	}
	if v.models[string(key)] == nil {
		if len(v.models) == keptModels {
			clear(v.models)
		}
		v.models[string(key)] = faults.Model(v.phy, h, faultsOf(theory)...)
	}
	return v.models[string(key)]
}

var errPanic = errors.New("the faults do not fit together")

// overhead is the weight that any prediction has, however small its case.
const overhead = 600

// ask puts a witness's request to the reference with some faults.
func (v *inquiry) ask(theory []*suspect, h faults.Habit, w *witness) (out *values, err error) {
	// Two faults together, or a user's odd vector, may take a fault where it was never meant to go.
	defer func() {
		if recover() != nil {
			out, err = nil, errPanic
		}
	}()
	v.work += overhead + w.weight
	return v.model(theory, h)(w.Case.Op, v.request(w))
}

// predict returns the answer of an implementation that does not refuse what its faults have made unfit, or nil.
func (v *inquiry) predict(theory []*suspect, w *witness) *values {
	out, err := v.ask(theory, faults.Plain, w)
	if err != nil && !w.negative() {
		out, _ = v.ask(theory, faults.Masks, w)
	}
	return out
}

// gives reports whether the reference with some faults, and any habit, gives a witness's reply.
func (v *inquiry) gives(theory []*suspect, w *witness) bool {
	out, err := v.ask(theory, faults.Plain, w)
	return v.isReply(theory, w, out, err)
}

// isReply is gives for one who has already asked.
func (v *inquiry) isReply(theory []*suspect, w *witness, out *values, err error) bool {
	x := v.read(w)
	switch {
	case errors.Is(err, errPanic):
		return false
	case x.got == nil:
		return err != nil
	case err != nil:
		return !w.negative() && slices.ContainsFunc([]faults.Habit{faults.Masks, faults.Spills}, func(h faults.Habit) bool {
			out, err := v.ask(theory, h, w)
			return err == nil && x.answer.gapTo(x.answer.flatten(out)).closed()
		})
	}
	plain := x.answer.flatten(out)
	g := x.answer.gapTo(plain)
	if g.closed() {
		return true
	}
	if x.vector.Rules != nil || w.passed() && x.vector.AnyOf != nil {
		// Where the standard leaves a choice, the adapter may have the fault and still choose otherwise.
		detail := runner.Judge(x.vector, runner.Reply{Kind: runner.Answered, Out: out.JSON()}).Detail
		if w.passed() && detail == "" || !w.passed() && detail == runner.Judge(x.vector, w.Reply).Detail {
			return true
		}
	}
	if len(theory) == 0 || !mayBeRounding(w.Case.Op, x.in, g) {
		return false
	}
	down, downErr := v.ask(theory, faults.RoundsDown, w)
	up, upErr := v.ask(theory, faults.RoundsUp, w)
	switch {
	case cmp.Or(downErr, upErr) != nil:
		return false
	case x.got.Hex != nil:
		return bitsAmong(x.got.Hex, out.Hex, down.Hex, up.Hex)
	}
	return x.answer.gapTo(plain, x.answer.flatten(down), x.answer.flatten(up)).closed()
}

// bitsAmong reports whether some prediction has each bit, since the angles of one octet may round either way.
func bitsAmong(got []byte, predictions ...[]byte) bool {
	for i, octet := range got {
		wrong := byte(0xff)
		for _, p := range predictions {
			if len(p) == len(got) {
				wrong &= octet ^ p[i]
			}
		}
		if wrong != 0 {
			return false
		}
	}
	return true
}

// mayBeRounding spares two more predictions where a gap is too wide for them to close.
func mayBeRounding(op string, in *values, g gap) bool {
	snrs := protocol.Or(in.Nc) * (2 + len(in.DeltaSNR) + 2*len(in.CQI))
	return g.lengths == 0 && (quantizes(op) || op == protocol.Encode && g.wrong <= snrs)
}

func quantizes(op string) bool {
	return slices.Contains([]string{protocol.SNREncode, protocol.AngleQuantize, protocol.Compress, protocol.EncodeV}, op)
}

// contradicts reports whether some faults would have failed a valid case that passed.
func (v *inquiry) contradicts(theory []*suspect, pass *witness) bool {
	// A user's vector may expect what the reference does not give.
	return len(theory) > 0 && v.read(pass).legible && !v.gives(theory, pass) && v.gives(nil, pass)
}

// bears reports whether a fault by itself changes the answer to a witness's request.
func (v *inquiry) bears(s *suspect, w *witness) bool {
	if !s.Touches(w.Case.Op, w.profile[widthTrait]) {
		return false
	}
	right, rightErr := v.ask(nil, faults.Plain, w)
	out, err := v.ask([]*suspect{s}, faults.Plain, w)
	if err != nil || rightErr != nil {
		return (err == nil) != (rightErr == nil)
	}
	return !faults.Same(out, right)
}
