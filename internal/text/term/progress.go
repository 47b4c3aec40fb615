package term

import (
	"fmt"
	"io"
	"time"
)

// A Progress shows how far a job has come: one line that is redrawn on a terminal, and elsewhere
// a line now and then, so that a CI log shows life without filling up.
type Progress struct {
	w        io.Writer
	terminal bool
	interval time.Duration
	last     time.Time
	drawn    bool
}

// NewProgress returns a Progress that writes to w.
func NewProgress(w io.Writer) *Progress {
	p := &Progress{w: w, terminal: IsTerminal(w), interval: 5 * time.Second, last: time.Now()}
	if p.terminal {
		p.interval = 100 * time.Millisecond
	}
	return p
}

// Update shows the line, if it is time to. It is cheap enough to call for every item.
func (p *Progress) Update(line func() string) {
	if time.Since(p.last) < p.interval {
		return
	}
	p.last = time.Now()
	if p.drawn = p.terminal; p.drawn {
		fmt.Fprintf(p.w, "\r%s\x1b[K", line())
	} else {
		fmt.Fprintln(p.w, line())
	}
}

// Clear removes the line from a terminal.
func (p *Progress) Clear() {
	if p.drawn {
		fmt.Fprint(p.w, "\r\x1b[K")
		p.drawn = false
	}
}
