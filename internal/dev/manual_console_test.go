package dev

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

// pages returns the README and the manual, as blocksOf names them.
func pages(t *testing.T) []string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(testenv.Root(), "docs", "*.md"))
	names := []string{"../README.md"}
	for _, path := range paths {
		names = append(names, filepath.Base(path))
	}
	return names
}

// Each line that a console block shows must be in the command's output, in its order; … elides.
func TestTheDocsShowWhatTheCommandsPrint(t *testing.T) {
	sh, env := testenv.Tool(t, "sh"), install(t)
	for _, page := range pages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			// A stand-in for the top of the repository, in which the commands may write files.
			dir := t.TempDir()
			for _, name := range []string{"adapter", "docs", "examples", "vectors"} {
				if err := os.Symlink(filepath.Join(testenv.Root(), name), filepath.Join(dir, name)); err != nil {
					testenv.Missing(t, "symbolic links")
				}
			}
			for _, b := range blocksOf(t, page) {
				if b.language != "console" {
					continue
				}
				for _, exchange := range strings.Split("\n"+b.text, "\n$ ")[1:] {
					command, shown, _ := strings.Cut(exchange, "\n")
					o := runIn(t, dir, env, sh, "-c", command)
					if line, found := showsInOrder(o.Stdout, shown); !found || o.Status > 1 {
						t.Errorf("%s\nended with %d, or did not print %q:\n%s%s", command, o.Status, line, o.Stdout, o.Stderr)
					}
				}
			}
		})
	}
}

func showsInOrder(output, shown string) (missing string, found bool) {
	for line := range strings.Lines(shown) {
		if line = strings.TrimRight(line, "\n"); line != "…" {
			if _, output, found = strings.Cut(output, line); !found {
				return line, false
			}
		}
	}
	return "", true
}

var (
	link    = regexp.MustCompile(`\]\(([^):#]*)(#[^)]*)?\)`)
	heading = regexp.MustCompile(`(?m)^#+ (.*)$`)
	noSlug  = regexp.MustCompile(`[^\pL\pN _-]`)
)

func TestTheDocsLinksLeadSomewhere(t *testing.T) {
	for _, page := range pages(t) {
		path := filepath.Join(testenv.Root(), "docs", page)
		for _, match := range link.FindAllStringSubmatch(testenv.ReadFile(t, path), -1) {
			target := path
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(path), match[1])
			}
			_, err := os.Stat(target)
			if err != nil || match[2] != "" && !hasHeading(testenv.ReadFile(t, target), match[2][1:]) {
				t.Errorf("%s links to %s%s", page, match[1], match[2])
			}
		}
	}
}

func hasHeading(page, slug string) bool {
	for _, match := range heading.FindAllStringSubmatch(page, -1) {
		if strings.ReplaceAll(noSlug.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-") == slug {
			return true
		}
	}
	return strings.Contains(page, `id="`+slug+`"`)
}
