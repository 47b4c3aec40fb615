package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/text/userfile"
)

const (
	command         = "./cmd/bfconform"
	versionVariable = "github.com/bfconform/bfconform/internal/text.Version"
)

// A version becomes part of file names and of the linker's flags.
var validVersion = regexp.MustCompile(`^[0-9A-Za-z][0-9A-Za-z.+-]*$`)

type release struct {
	root, out, version string
	log                io.Writer
	checksums          bytes.Buffer
}

// build writes an archive for each target, one of the vectors and schemas, and SHA256SUMS.
func (r *release) build(targets []string) error {
	if !validVersion.MatchString(r.version) {
		return fmt.Errorf("%q is not a version; give one such as 1.2.3", r.version)
	}
	if _, err := os.Stat(filepath.Join(r.root, command)); err != nil {
		return fmt.Errorf("there is no %s here; run dist at the top of the repository", command)
	}
	manual, err := r.manual()
	if err != nil {
		return err
	}
	data, err := r.read(dataFiles...)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(r.out, 0o777); err != nil {
		return err
	}
	for _, target := range targets {
		if err := r.packTarget(target, manual); err != nil {
			return err
		}
	}
	if err := r.pack("vectors", tarGz, data); err != nil {
		return err
	}
	if terms, _ := r.read(ownLicense); len(terms) == 0 {
		fmt.Fprintln(r.log, "warning: there is no licence to pack, so these archives grant nobody any right to bfconform; add a LICENSE file before publishing them")
	}
	return userfile.Write(filepath.Join(r.out, "SHA256SUMS"), func(w io.Writer) error {
		_, err := r.checksums.WriteTo(w)
		return err
	})
}

func (r *release) packTarget(target string, manual []file) error {
	goos, goarch, _ := strings.Cut(target, "/")
	if goos == "" || goarch == "" {
		return fmt.Errorf("%q is not a target; give one such as linux/amd64", target)
	}
	env := []string{"GOOS=" + goos, "GOARCH=" + goarch, "CGO_ENABLED=0"}
	name, format := "bfconform", tarGz
	if goos == "windows" {
		name, format = "bfconform.exe", zipped
	}
	binary, err := r.compile(env)
	if err != nil {
		return err
	}
	licenses, err := r.licenses(env)
	if err != nil {
		return err
	}
	return r.pack(goos+"_"+goarch, format, slices.Concat([]file{{name, 0o755, binary}}, manual, licenses))
}

func (r *release) compile(env []string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "bfconform-dist-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	binary := filepath.Join(dir, "binary")
	if _, err := r.goTool(env, "build", "-trimpath", "-ldflags=-s -w -X "+versionVariable+"="+r.version, "-o", binary, command); err != nil {
		return nil, err
	}
	return os.ReadFile(binary)
}

// licenses returns the terms of the modules in the binary, which ask to travel with it.
func (r *release) licenses(env []string) ([]file, error) {
	list, err := r.goTool(env, "list", "-deps", "-f", `{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{"\n"}}{{end}}{{end}}`, command)
	if err != nil {
		return nil, err
	}
	var all []file
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(list))) {
		module, dir, found := strings.Cut(strings.TrimSpace(line), " ")
		if !found {
			continue
		}
		files, err := readFiles(os.DirFS(dir), "LICEN[CS]E*", "NOTICE*", "COPYING*")
		if err != nil {
			return nil, err
		}
		for _, f := range files {
			f.name = "licenses/" + module + "/" + f.name
			all = append(all, f)
		}
	}
	return all, nil
}

func (r *release) goTool(env []string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Env, cmd.Stderr = r.root, append(os.Environ(), env...), &stderr
	stdout, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s go %s: %w\n%s", strings.Join(env, " "), args[0], err, &stderr)
	}
	return string(stdout), nil
}

func (r *release) read(patterns ...string) ([]file, error) {
	return readFiles(os.DirFS(r.root), patterns...)
}

// readFiles reads the files that match, and all those below a folder that does.
func readFiles(fsys fs.FS, patterns ...string) ([]file, error) {
	var files []file
	add := func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(fsys, name)
		files = append(files, file{name, 0o644, content})
		return err
	}
	for _, pattern := range patterns {
		names, err := fs.Glob(fsys, pattern)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			if err := fs.WalkDir(fsys, name, add); err != nil {
				return nil, err
			}
		}
	}
	return files, nil
}

// pack writes an archive that unpacks into one folder of its own name, and notes its checksum.
func (r *release) pack(suffix string, f format, files []file) error {
	folder := "bfconform_" + r.version + "_" + suffix
	path, sum := filepath.Join(r.out, folder+f.extension), sha256.New()
	if err := userfile.Write(path, func(w io.Writer) error { return f.write(io.MultiWriter(w, sum), folder, files) }); err != nil {
		return err
	}
	fmt.Fprintf(&r.checksums, "%x  %s\n", sum.Sum(nil), filepath.Base(path))
	fmt.Fprintln(r.log, path)
	return nil
}
