package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"strings"
	"time"
)

// hostile is markup for every format in which an adapter's words are shown.
const hostile = "<script>alert(1)</script> ]]> | `x` [a](http://b) \x1b[31m\x00\r\nnext"

// A mishap gets the right reply, and returns what is written in its place.
var mishaps = map[string]func(reply string) string{
	"crash": func(string) string {
		log.Fatal("assertion failed: tone < limit")
		return ""
	},
	"hang": func(string) string {
		time.Sleep(time.Hour)
		return ""
	},
	"wait-for-child": func(reply string) string {
		_ = startSleeper().Wait()
		return reply
	},
	"crash-with-child": func(string) string {
		startSleeper()
		log.Fatal("assertion failed: tone < limit")
		return ""
	},
	"blank-lines": func(string) string {
		for {
			fmt.Println()
			time.Sleep(time.Millisecond)
		}
	},
	"endless-line": func(string) string {
		for chunk := strings.Repeat("x", 1<<20); ; {
			fmt.Print(chunk)
		}
	},
	"close-output": func(string) string {
		_ = os.Stdout.Close()
		time.Sleep(time.Hour)
		return ""
	},
	"flood-stderr": func(reply string) string {
		fmt.Fprintln(os.Stderr, strings.Repeat("chatter ", 1<<14))
		return reply
	},
	"not-json":    func(reply string) string { return "debug: here\n" + reply },
	"nan":         func(reply string) string { return strings.Replace(reply, `[`, `[NaN,`, 1) },
	"wrong-id":    func(reply string) string { return strings.Replace(reply, `"id":`, `"id":9`, 1) },
	"both":        func(reply string) string { return strings.Replace(reply, `{`, `{"unsupported":"too",`, 1) },
	"unsupported": func(reply string) string { return withMember(reply, "unsupported", "not yet") },
	"hostile":     func(reply string) string { return withMember(reply, "error", hostile) },
}

// startSleeper starts a child that holds the output open.
func startSleeper() *exec.Cmd {
	self, _ := os.Executable() // Start reports it
	child := exec.Command(self, "--sleep")
	child.Stdout = os.Stdout
	if err := child.Start(); err != nil {
		log.Fatal(err)
	}
	notePID(child.Process.Pid)
	return child
}

func withMember(reply, member, text string) string {
	id, _, _ := strings.Cut(reply, ",")
	quoted, _ := json.Marshal(text)
	return fmt.Sprintf("%s,%q:%s}\n", id, member, quoted)
}
