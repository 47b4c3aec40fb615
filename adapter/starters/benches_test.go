package starters_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/adapter/starters"
	"github.com/bfconform/bfconform/internal/dev/testenv"
)

// A bench is a starting point whose own commands call bfconform.
type bench struct {
	*testing.T
	dir, edit string
}

// newBench puts the file of a folder of testdata, if one is named, in place of the one that users edit.
func newBench(t *testing.T, language, folder string) bench {
	t.Helper()
	t.Parallel()
	for _, tool := range map[string][]string{"matlab": {"octave-cli"}, "systemverilog": {"make", "iverilog", "vvp"}}[language] {
		testenv.Tool(t, tool)
	}
	dir, edit := initialize(t, language)
	if folder != "" {
		mine := testenv.ReadFile(t, filepath.Join("testdata", folder, filepath.Base(edit)))
		NewWithT(t).Expect(os.WriteFile(edit, []byte(mine), 0o600)).To(Succeed())
	}
	return bench{t, dir, edit}
}

func (b bench) run(command string) testenv.Outcome {
	b.Helper()
	cmd := exec.Command(testenv.Tool(b, "sh"), "-c", command)
	bin := filepath.Dir(testenv.Build(b, "./cmd/bfconform"))
	cmd.Dir, cmd.Env = b.dir, append(os.Environ(), "PATH="+bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
	return testenv.Finish(b.T, cmd)
}

func (b bench) expectPass(command string) {
	b.Helper()
	NewWithT(b).Expect(b.run(command)).To(And(HaveField("Status", 0),
		HaveField("Stdout", And(MatchRegexp(`Verdict: partial \([1-9]\d* passed, 0 failed`), Not(ContainSubstring("missing"))))))
}

func (b bench) expectFailure(command, cause string) {
	b.Helper()
	NewWithT(b).Expect(b.run(command)).To(And(HaveField("Status", Not(BeZero())), HaveField("Stdout", ContainSubstring(cause))))
}

// plant changes a source until the function that it returns is called.
func (b bench) plant(name, right, wrong string) (mend func()) {
	b.Helper()
	g, path := NewWithT(b), filepath.Join(b.dir, name)
	source := testenv.ReadFile(b, path)
	g.Expect(source).To(ContainSubstring(right))
	g.Expect(os.WriteFile(path, []byte(strings.Replace(source, right, wrong, 1)), 0o600)).To(Succeed())
	return func() { g.Expect(os.WriteFile(path, []byte(source), 0o600)).To(Succeed()) }
}

const octave = "octave-cli --norc --quiet --no-history "

func TestMATLABAsWritten(t *testing.T) {
	b := newBench(t, "matlab", "")
	b.expectPass(octave + `--eval "conform('--op angle_order')"`)
	b.expectPass(`bfconform run --quick --lockstep --start-timeout 1m --impl="` + octave + `live.m"`)
}

func TestMATLABWholeDevice(t *testing.T) {
	b := newBench(t, "matlab", "device")
	b.expectPass(octave + `--eval "conform('--quick')"`)
	b.expectFailure("BUG=mean-of-powers "+octave+`--eval "conform('--quick --op sound')"`, "fault snr-averaged-as-powers")

	const beamformer, last = octave + `--eval "conform('--quick --op decode_v')"`, "if bug('conjugate'), out.v = conj(out.v); end"
	mend := b.plant("adapter.m", last, "out.v = squeeze(out.v);")
	b.expectPass(beamformer)
	mend()
	b.plant("adapter.m", last, "out.v = permute(out.v, [3 1 2]);")
	b.expectFailure(beamformer, "its first two axes must be nr and nc")
}

func TestMATLABProtocolCode(t *testing.T) {
	b := newBench(t, "matlab", "mirror")
	command := append(strings.Fields(octave), filepath.Join(b.dir, "live.m"))
	expectEveryMemberReachesTheUserAndComesBack(t, command, mirrorExchanges())
	replies := converse(t, command, request("snr_decode", `"phy":"vht","kind":"delta","codes":[0,666]`)+"\n"+
		request("groupings", `"phy":"cmmg","capability":666`)+"\nnot JSON\n"+request("angle_order", shape))
	NewWithT(t).Expect(replies).To(HaveExactElements(
		crashOf(`^op_snr_decode returned NaN.* in db$`), crashOf(`out of bound.*op_groupings, line \d+`), HaveKey("crash"), HaveKey("out")))
}

// inMATLABToo are the functions that the files may call. Each is in MATLAB R2016b without a toolbox.
var inMATLABToo = strings.Fields(`addpath all any arrayfun cell cellfun char class complex double error evalc exist false fclose
	feval fgetl fieldnames fileparts fopen fprintf func2str imag input isa iscell ischar isempty isfield isfinite islogical ismember isnumeric isrow
	isscalar isspace isstruct jsondecode jsonencode localfunctions logical mat2str max mfilename min mkdir nargin nargout ndims num2cell numel
	onCleanup orderfields permute real repmat reshape rmfield size sprintf sscanf strcmp strfind strjoin strncmp struct system true zeros`)

var (
	// A quote after a value is a transposition.
	textOrComment = regexp.MustCompile(`(^|[^\w)\]}.'])'([^'\n]|'')*'|%.*`)
	octaveSyntax  = regexp.MustCompile(`["#!\\]|[-+*/|&]=|\+\+|\*\*|[)\]]\(|\b(end[a-z_]+|unwind_protect\w*|until|do)\b`)
	name          = regexp.MustCompile(`\.?[A-Za-z_]\w*`)
	ownNames      = regexp.MustCompile(`(?m)^function .*|^\s*(for )?(\w+|\[[^]\n]*\]) = `)
)

// MATLAB cannot be run here, so whatever only Octave has is looked for.
func TestMATLABFilesUseNothingOfOctavesOwn(t *testing.T) {
	b, g := newBench(t, "matlab", ""), NewWithT(t)
	paths, _ := fs.Glob(starters.Files, "matlab/*.m")
	var others []string
	for _, path := range paths {
		source, _ := starters.Files.ReadFile(path)
		code := textOrComment.ReplaceAllString(string(source), "$1 ")
		g.Expect(octaveSyntax.FindAllString(code, -1)).To(BeEmpty(), path)
		own := name.FindAllString(strings.Join(ownNames.FindAllString(code, -1), " "), -1)
		others = append(others, slices.DeleteFunc(name.FindAllString(code, -1), func(word string) bool {
			return word[0] == '.' || word == "end" || slices.Contains(own, word) || slices.Contains(inMATLABToo, word) || slices.Contains(paths, "matlab/"+word+".m")
		})...)
	}
	others = append(others, "printf") // which shows that the search finds one
	script := `for f = {'` + strings.Join(others, "','") + `'}, if any(exist(f{1}) == [2 3 5]), disp(f{1}); end; end`
	g.Expect(b.run(octave + `--eval "` + script + `"`).Stdout).To(Equal("printf\n"))
}

func TestSystemVerilogAsWritten(t *testing.T) {
	const conform = "make -B SELECT=--quick"
	b := newBench(t, "systemverilog", "")
	b.expectPass(conform)
	for cause, edit := range map[string][2]string{
		"fault padding-of-ones":    {"assign octet = bits[7:0];", "assign octet = bits[7:0] | 8'hff << held;"},
		"bits unknown or undriven": {"{bits, held, sent, matrix} <= '0;", "{held, sent, matrix} <= '0;"},
	} {
		mend := b.plant("packer.sv", edit[0], edit[1])
		b.expectFailure(conform, cause)
		mend()
	}
	b.plant("bench.sv", "TIMEOUT = 1_000_000", "TIMEOUT = 10")
	b.expectFailure(conform, "not done in time")
}

func TestSystemVerilogWholeDevice(t *testing.T) {
	b := newBench(t, "systemverilog", "device")
	b.expectPass("make SOURCES=bench.sv SELECT=--quick")
	b.expectFailure("vvp -n bench.vvp +stimulus=stimulus.flat +conjugate; bfconform run --responses responses.flat --quick", "fault v-conjugated")
}
