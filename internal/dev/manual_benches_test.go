package dev

import (
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func TestTheManualsFlatResponsesPass(t *testing.T) {
	t.Parallel()
	blocks := blocksOf(t, "benches.md")
	i := slices.IndexFunc(blocks, func(b block) bool { return strings.HasPrefix(b.text, "bfconform responses") })
	o := testenv.Bfconform(t, "run", "--phy=vht", "--op=encode", "--responses", testenv.WriteFile(t, "responses.flat", blocks[i].text))
	NewWithT(t).Expect(o).To(And(HaveField("Status", 0), HaveField("Stdout", ContainSubstring("(1 passed, 0 failed"))))
}

// Each example follows the command that makes its file, and ends in a comment with what it prints.
func TestTheManualsArraysLoad(t *testing.T) {
	t.Parallel()
	blocks, env := blocksOf(t, "decoding.md"), install(t)
	for language, interpreter := range map[string]func(*testing.T) []string{
		"python": func(t *testing.T) []string { return []string{testenv.Numpy(t), "-c"} },
		"matlab": func(t *testing.T) []string {
			return []string{testenv.Tool(t, "octave-cli"), "--norc", "--no-history", "--eval"}
		},
	} {
		t.Run(language, func(t *testing.T) {
			i, argv, dir := slices.IndexFunc(blocks, func(b block) bool { return b.language == language }), interpreter(t), standIn(t, false)
			runIn(t, dir, env, testenv.Tool(t, "sh"), "-c", blocks[i-1].text)
			example := blocks[i].text
			NewWithT(t).Expect(runIn(t, dir, nil, argv[0], append(argv[1:], example)...)).
				To(HaveField("Stdout", example[strings.LastIndexAny(example, "#%")+2:]))
		})
	}
}
