package dev

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

const readme = "../README.md"

// pages returns the README and the manual, as blocksOf names them.
func pages(t *testing.T) []string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(testenv.Root(), "docs", "*.md"))
	names := []string{readme}
	for _, path := range paths {
		names = append(names, filepath.Base(path))
	}
	return names
}

// exchangesOf returns each command of a page's console blocks, and after a line break what it shows.
func exchangesOf(t *testing.T, page string) (exchanges []string) {
	t.Helper()
	for _, b := range blocksOf(t, page) {
		if b.language == "console" {
			exchanges = append(exchanges, strings.Split("\n"+b.text, "\n$ ")[1:]...)
		}
	}
	return exchanges
}

// standIn returns a stand-in for the top of the repository, in which commands may write files.
// With builtAdapter, ./adapter is the program, so that each command need not build it again.
func standIn(t *testing.T, builtAdapter bool) string {
	t.Helper()
	dir := t.TempDir()
	for _, name := range []string{"adapter", "docs", "examples", "vectors"} {
		target := filepath.Join(testenv.Root(), name)
		if name == "adapter" && builtAdapter {
			target = testenv.Build(t, "./adapter")
		}
		if err := os.Symlink(target, filepath.Join(dir, name)); err != nil {
			testenv.Missing(t, "symbolic links")
		}
	}
	return dir
}

// Each line that a console block shows must be in the command's output, in its order; … elides.
func TestTheDocsShowWhatTheCommandsPrint(t *testing.T) {
	t.Parallel()
	sh, env := testenv.Tool(t, "sh"), install(t)
	for _, page := range pages(t) {
		exchanges := exchangesOf(t, page)
		if len(exchanges) == 0 {
			continue
		}
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			// The README's commands run just as a newcomer's do.
			dir := standIn(t, page != readme && !strings.Contains(strings.Join(exchanges, ""), "adapter/"))
			for _, exchange := range exchanges {
				command, shown, _ := strings.Cut(exchange, "\n")
				o := runIn(t, dir, env, sh, "-c", command)
				if line, found := showsInOrder(o.Stdout, shown); !found || o.Status > 1 {
					t.Errorf("%s\nended with %d, or did not print %q:\n%s%s", command, o.Status, line, o.Stdout, o.Stderr)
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
