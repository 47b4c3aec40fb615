package main

import (
	"archive/zip"
	"bytes"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A tree is one version of the project, built.
type tree struct {
	source, bin string
	// home is a user's folder, in which the programs of both trees run.
	home string
}

var errNoHistory = fmt.Errorf("the released commit %.7s is not here; the guard needs git and a clone with its history", releasedCommit)

//go:embed testdata/print_flags.go
var printFlags []byte

func buildTrees(scratch string) (released, current *tree, err error) {
	module, err := output("", "go", "list", "-m", "-f", "{{.Dir}}")
	if err != nil {
		return nil, nil, err
	}
	home := filepath.Join(scratch, "home")
	current = &tree{strings.TrimSpace(string(module)), filepath.Join(scratch, "current"), home}
	released = &tree{filepath.Join(home, "source"), filepath.Join(scratch, "released"), home}
	if err := unpack(current.source, releasedCommit, released.source); err != nil {
		return nil, nil, err
	}
	return released, current, errors.Join(released.build(), current.build())
}

func unpack(repository, commit, into string) error {
	if _, err := output(repository, "git", "cat-file", "-e", commit+"^{commit}"); err != nil {
		return fmt.Errorf("%w (%w)", errNoHistory, err)
	}
	archive, err := output(repository, "git", "archive", "--format=zip", "-0", commit)
	if err != nil {
		return err
	}
	files, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return err
	}
	return os.CopyFS(into, files)
}

// build lays printFlags over the command, since its help leaves hidden flags out.
func (t *tree) build() error {
	extra, overlay := filepath.Join(t.bin, "print_flags.go"), filepath.Join(t.bin, "overlay.json")
	replace, _ := json.Marshal(map[string]map[string]string{"Replace": {filepath.Join(t.source, "cmd", "bfconform", "zz_print_flags.go"): extra}})
	if err := errors.Join(os.MkdirAll(t.bin, 0o777), os.WriteFile(extra, printFlags, 0o666), os.WriteFile(overlay, replace, 0o666)); err != nil {
		return err
	}
	_, err := output(t.source, "go", "build", "-buildvcs=false", "-overlay", overlay, "-o", t.bin+"/", "./cmd/bfconform", "./adapter", "./adapter/tshark")
	return err
}

// command is one of the tree's programs, ready to run in the user's folder.
func (t *tree) command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(filepath.Join(t.bin, program), args...)
	cmd.Dir = t.home
	return cmd
}

func output(dir, program string, args ...string) ([]byte, error) {
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
	out, _, err := finish(cmd, 0)
	return out, err
}

// finish runs a command, which has failed if it exits with more than worst.
func finish(cmd *exec.Cmd, worst int) (out []byte, status int, err error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err = cmd.Output()
	if status = cmd.ProcessState.ExitCode(); status < 0 || status > worst {
		return nil, status, fmt.Errorf("%s %s: %w: %s", filepath.Base(cmd.Path), strings.Join(cmd.Args[1:], " "), err, bytes.TrimSpace(stderr.Bytes()))
	}
	return out, status, nil
}
