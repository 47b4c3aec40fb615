package main

import (
	"encoding/json"
	"errors"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/bfconform/bfconform/internal/standard"
	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/runner"
)

const (
	capture = "source/docs/examples/trace.pcap"
	// faulty fails cases of several operations, in each PHY that can fail.
	faulty = "../released/adapter --fault shift-256,angles-alternate"
)

// store leaves in the user's folder what the released tree makes. The files are too large to keep.
func store(released *tree) error {
	for _, args := range [][]string{
		{"export", "-o", "requests.jsonl"},
		{"run", "--impl", faulty, "--phy", "vht,cmmg", "--write-known-failures", "known.txt", "--json", "report.json"},
		{"vectors", "import", capture, "-o", "imported"},
		{"init", "c", "c"}, {"init", "python", "python"}, {"init", "go", "go"},
	} {
		if _, _, err := finish(released.command("bfconform", args...), 1); err != nil {
			return err
		}
	}
	requests, err := os.Open(filepath.Join(released.home, "requests.jsonl"))
	if err != nil {
		return err
	}
	defer requests.Close()
	board := released.command("adapter")
	board.Stdin = requests
	replies, _, err := finish(board, 0)
	return errors.Join(err, os.WriteFile(filepath.Join(released.home, "replies.jsonl"), replies, 0o666))
}

// uses are the calls of a user's scripts.
func uses(released *tree) ([]promise, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	proposals, _ := filepath.Glob(filepath.Join(released.source, "examples", "proposals", "*"))
	list := []promise{
		call("the ids of the cases", "list", "cases", "--json"),
		call("the ids of the batches", "run", "--impl", shellquote.Join(self, asIdleAdapter), "--sweep", "--random", "5", "--json", "-"),
		call("the ids of the requirements", "list", "requirements", "--json"),
		call("the clauses", "list", "clauses", "--json"),
		call("the CIDs", "list", "cids", "--json"),
		call("the names of the faults", "faults", "--json"),
		call("a checked capture", "check", capture, "--json", "-"),
		call("a decoded capture", "decode", capture, "--matrices"),

		caseByCase("a whole recording", "run", "--responses", "replies.jsonl", "--json", "-"),
		caseByCase("a list of known failures", "run", "--impl", faulty, "--phy", "vht,cmmg", "--known-failures", "known.txt", "--json", "-"),
		quietCall("a report", "compare", "report.json", "report.json"),
		quietCall("imported vectors, verified", "vectors", "verify", "imported"),
		call("imported vectors, run", "run", "--impl", "../released/adapter", "--vectors", "imported", "--json", "-"),
		quietCall("a copy of the golden vectors", "list", "cases", "--vectors", "source/vectors"),

		call("the reference adapter", "run", "--impl", "../released/adapter", "--strict", "--json", "-"),
		afterMake("c", call("the C starting point", "run", "--impl", "c/adapter", "--json", "-")),
		call("the Python starting point", "run", "--impl", "python3 python/adapter.py", "--json", "-"),
		call("the Go starting point", "run", "--impl", "./go", "--json", "-"),
	}
	for _, path := range proposals {
		list = append(list, call("the proposal "+filepath.Base(path), "review", path, "--json", "-"))
	}
	return list, nil
}

// call promises the outcome of a command that prints JSON. It must have judged something.
func call(name string, args ...string) promise {
	return keeps(name, func(t *tree) (facts, error) { return t.outcome(args) })
}

// caseByCase leaves out the verdict and the exit status, which also turn on cases that a stored file cannot know.
func caseByCase(name string, args ...string) promise {
	return keeps(name, func(t *tree) (facts, error) {
		f, err := t.outcome(args)
		maps.DeleteFunc(f, func(fact string, _ bool) bool {
			return strings.HasPrefix(fact, ".verdict is ") || strings.HasPrefix(fact, "the exit status is ")
		})
		return f, err
	})
}

func (t *tree) outcome(args []string) (facts, error) {
	printed, status, err := finish(t.command("bfconform", args...), 1)
	if err != nil {
		return nil, err
	}
	return factsOf(status, printed)
}

// quietCall promises only the exit status, of a command that prints for people.
func quietCall(name string, args ...string) promise {
	return keeps(name, func(t *tree) (facts, error) {
		_, status, err := finish(t.command("bfconform", args...), 1)
		if err != nil {
			return nil, err
		}
		return factsOf(status, nil)
	})
}

func afterMake(dir string, p promise) promise {
	return promise{p.name, func(released, current *tree) ([]string, error) {
		if _, _, err := finish(exec.Command("make", "-C", filepath.Join(released.home, dir)), 0); err != nil {
			return nil, err
		}
		return p.breaks(released, current)
	}}
}

const asIdleAdapter = "-idle-adapter"

// idle claims an operation that no batch asks, so that a report names each batch and none is run.
type idle struct{}

func (idle) Hello() runner.Hello {
	hello := runner.Hello{Name: "idle", Claims: map[string]runner.Claim{}}
	for _, phy := range standard.Names() {
		hello.Claims[phy] = runner.Claim{Ops: []string{protocol.Groupings}}
	}
	return hello
}

func (idle) Answer(string, json.RawMessage) (any, error) { return nil, errors.New("idle") }
