package run

import (
	"slices"
	"sync"

	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/suites"
	"github.com/bfconform/bfconform/vectors"
)

// aheadBytes bounds the requests and replies that wait for their specs.
const aheadBytes = 8 << 20

// An asker runs ahead of the specs, so that neither the adapter nor Ginkgo waits for the other.
type asker struct {
	mu      sync.Mutex
	changed *sync.Cond
	waiting map[*vectors.Case]suites.Exchange // by the case of the outline
	bytes   int                               // of waiting
	wanted  *vectors.Case                     // by a spec that has to wait for it
	stopped bool                              // no more is to be asked
	ended   bool                              // no more will come, and the source is free for others
}

// askAhead asks the cases in about their order. Each is drawn whole only when its turn has come.
func askAhead(src source, hello runner.Hello, cases []*vectors.Case) *asker {
	a := &asker{waiting: map[*vectors.Case]suites.Exchange{}}
	a.changed = sync.NewCond(&a.mu)
	go func() {
		defer a.end()
		order, next := spreadRefusals(cases), 0
		whole := func(yield func(*vectors.Case) bool) {
			for _, c := range order {
				if !yield(hello.Expects(c)) {
					return
				}
			}
		}
		for vector, reply := range src.replies(whole) {
			if !a.put(order[next], suites.Exchange{Vector: vector, Reply: reply}) {
				return
			}
			next++
		}
	}()
	return a
}

func exchangeBytes(x suites.Exchange) int {
	return caseBytes(x.Vector) + len(x.Reply.Out) + len(x.Reply.Text)
}

// put returns when there is room for more, or a spec cannot go on without more.
func (a *asker) put(c *vectors.Case, x suites.Exchange) (more bool) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.waiting[c], a.bytes = x, a.bytes+exchangeBytes(x)
	if a.wanted == c {
		a.wanted = nil
		a.changed.Broadcast()
	}
	for a.bytes > aheadBytes && a.wanted == nil && !a.stopped {
		a.changed.Wait()
	}
	return !a.stopped
}

func (a *asker) end() {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.ended = true
	a.changed.Broadcast()
}

// take waits for a case's exchange, and forgets it. There is none if the run was cut short.
func (a *asker) take(c *vectors.Case) (x suites.Exchange, ok bool) {
	a.mu.Lock()
	defer a.mu.Unlock()
	for x, ok = a.waiting[c]; !ok; x, ok = a.waiting[c] {
		if a.ended {
			return x, false
		}
		a.wanted = c
		a.changed.Broadcast()
		a.changed.Wait()
	}
	delete(a.waiting, c)
	// The asker is woken for a burst of requests, not for each.
	if a.bytes -= exchangeBytes(x); a.bytes < aheadBytes/2 {
		a.changed.Broadcast()
	}
	return x, true
}

// stop ends the asking, and returns the exchanges that no spec has taken.
func (a *asker) stop() map[*vectors.Case]suites.Exchange {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.stopped = true
	a.changed.Broadcast()
	for !a.ended {
		a.changed.Wait()
	}
	left := a.waiting
	a.waiting = nil
	return left
}

// spreadRefusals puts a valid case between any two negative ones. In a row, they would end the run
// of a driver that dies on every invalid input before the rest had been asked. Where it can, it
// moves a negative case forward and not back, since its spec would hold up all that follow.
func spreadRefusals(cases []*vectors.Case) []*vectors.Case {
	var valid, negative, spread []*vectors.Case
	var after []int // how many valid cases go before each negative one
	for _, c := range cases {
		if c.Refusal == "" {
			valid = append(valid, c)
		} else {
			negative, after = append(negative, c), append(after, len(valid))
		}
	}
	for i := len(after) - 2; i >= 0; i-- {
		after[i] = min(after[i], after[i+1]-1)
	}
	dealt := 0
	for i, c := range negative {
		due := max(after[i], (i+1)*min(len(valid), len(negative))/len(negative))
		spread, dealt = append(append(spread, valid[dealt:due]...), c), due
	}
	return slices.Concat(spread, valid[dealt:])
}
