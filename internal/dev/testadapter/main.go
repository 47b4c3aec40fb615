// Command testadapter is the reference with a habit, for the tests of the runner: a choice that
// the standard leaves free, a way of writing JSON, or a way of breaking down.
package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"iter"
	"log"
	"os"
	"regexp"
	"strings"
	"time"

	"github.com/bfconform/bfconform/internal/cases/oracle"
	"github.com/bfconform/bfconform/runner"
)

var (
	choice  = flag.String("choice", "", "a free choice; see choices.go")
	claims  = flag.String("claims", "", "the claims, as JSON")
	name    = flag.String("name", "test adapter", "the name in hello")
	loose   = flag.Bool("loose", false, "use every liberty of writing that the protocol allows")
	mishap  = flag.String("mishap", "", "what goes wrong; see mishaps.go")
	on      = flag.String("on", `"op":"[^h]`, "the requests on which it does, as a regular expression")
	pidFile = flag.String("pids", "", "append the ids of this process and of any child to this file")
	sleep   = flag.Bool("sleep", false, "only sleep, as the child of a mishap")
	delay   = flag.Duration("delay", 0, "hold each request back this long, as a slow link does")
)

type adapter struct{ runner.Adapter }

func (a adapter) Hello() runner.Hello {
	hello := a.Adapter.Hello()
	if *claims != "" {
		hello.Claims = nil
		if err := json.Unmarshal([]byte(*claims), &hello.Claims); err != nil {
			log.Fatal(err)
		}
	}
	return hello
}

func main() {
	flag.Parse()
	if *sleep {
		time.Sleep(time.Hour)
		return
	}
	notePID(os.Getpid())
	a, trigger := adapter{oracle.Adapter(*name, choices[*choice])}, regexp.MustCompile(*on)
	for request := range delayedLines() {
		var reply bytes.Buffer
		if err := runner.Serve(a, strings.NewReader(request), &reply); err != nil {
			log.Fatal(err)
		}
		line := reply.String()
		if *loose {
			line = loosen(line)
		}
		if *mishap != "" && trigger.MatchString(request) {
			line = mishaps[*mishap](line)
		}
		fmt.Print(line)
	}
}

// delayedLines delays each line without holding up the next.
func delayedLines() iter.Seq[string] {
	type arrival struct {
		line string
		due  time.Time
	}
	arrivals := make(chan arrival, 4*runner.Window)
	go func() {
		defer close(arrivals)
		for r := bufio.NewReader(os.Stdin); ; {
			line, err := r.ReadString('\n')
			if err != nil {
				return
			}
			arrivals <- arrival{line, time.Now().Add(*delay)}
		}
	}()
	return func(yield func(string) bool) {
		for a := range arrivals {
			if time.Sleep(time.Until(a.due)); !yield(a.line) {
				return
			}
		}
	}
}

func notePID(pid int) {
	if f, err := os.OpenFile(*pidFile, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600); err == nil {
		fmt.Fprintln(f, pid)
		_ = f.Close()
	}
}

var (
	integer = regexp.MustCompile(`([:\[,]-?\d+)([,\]}])`)
	hexText = regexp.MustCompile(`"[0-9a-f]+"[,}]`)
)

func loosen(line string) string {
	for range 2 { // neighbours share a comma
		line = integer.ReplaceAllString(line, "$1.0$2")
	}
	line = hexText.ReplaceAllStringFunc(line, strings.ToUpper)
	line = strings.Replace(line, `"out":{`, `"Error":7, "error":null, "out": {"unknown":[], `, 1)
	return "\ufeff\r\n" + strings.TrimSpace(line) + " \r\n"
}
