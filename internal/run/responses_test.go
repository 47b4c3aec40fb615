package run

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/runner"
	"github.com/bfconform/bfconform/vectors"
)

var (
	askedCase = &vectors.Case{ID: "vht/a", Op: "encode", In: []byte(`{"phy":"vht"}`)}
	askedSet  = &vectors.Set{Cases: []*vectors.Case{askedCase}}
)

const recordedHello = `{"id":0,"out":{"protocol":1,"claims":{"vht":{}}}}` + "\n"

// readRecording puts the id of askedCase in place of ID.
func readRecording(t *testing.T, text string) (*Responses, error) {
	text = strings.ReplaceAll(text, "ID", fmt.Sprint(requestIDs(askedSet)[askedCase.ID]))
	return ReadResponses(testenv.WriteFile(t, "replies", text), askedSet)
}

func TestWhatPrecedesHelloInARecordingIsPassedOver(t *testing.T) {
	const reply = `{"id":ID,"out":{"hex":"0e"}}` + "\n"
	for _, before := range []string{
		"U-Boot 2024.01\r\n", "\x00", "\xff\xfd login: ", `{"id":0,"op":"hello","in":{"protocol":1}}` + "\n",
		`2,3]}}` + "\n" + `{"id":ID,"error":"of an earlier run"}` + "\n" + `{"id":5,"error":"of other vectors"}` + "\n",
	} {
		g := NewWithT(t)
		r, err := readRecording(t, before+recordedHello+reply)
		g.Expect(err).NotTo(HaveOccurred(), before)
		g.Expect(r.Damage).NotTo(HaveOccurred(), before)
		g.Expect(r.Reply(askedCase).Out).To(MatchJSON(`{"hex":"0e"}`), before)
	}
	NewWithT(t).Expect(readRecording(t, recordedHello+"U-Boot\n"+reply)).To(HaveField("Damage", MatchError(ContainSubstring("line 2"))))
}

func TestFlatResponsesAreFoundInASimulatorsTranscript(t *testing.T) {
	const responses = "bfconform responses 1\nreply 0\nclaim vht\nend\nreply ID\nhex 0e\nend\n"
	g := NewWithT(t)
	for _, text := range []string{
		responses, strings.ReplaceAll(responses, "\n", "\r\n"), "VCD info: dumpfile opened\n" + responses + "$finish called at 12",
		"# Loading work.bench\n# " + strings.ReplaceAll(responses, "\n", "\n# ") + "** Note: $finish",
		"\x1b[1;32m" + strings.ReplaceAll(responses, "\n", "\x1b[0m\n\x1b[32m"),
	} {
		r, err := readRecording(t, text)
		g.Expect(err).NotTo(HaveOccurred(), text)
		g.Expect(r.Damage).NotTo(HaveOccurred(), text)
		g.Expect(r.Reply(askedCase).Out).To(MatchJSON(`{"hex":"0e"}`), text)
	}
	// Wherever the simulation is cut short, nothing is held against the design.
	for cut := strings.Index(responses, "reply ID"); cut < len(responses)-len("d\n"); cut++ {
		r, err := readRecording(t, responses[:cut])
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(r.Reply(askedCase).Kind).To(Equal(runner.Missing))
	}
	g.Expect(readRecording(t, strings.TrimSuffix(responses, "end\n"))).To(HaveField("Damage", MatchError(ContainSubstring("cut short"))))
}

func TestLongRecordingsLeaveMemory(t *testing.T) {
	g, store := NewWithT(t), new(replyStore)
	defer store.close()
	out := func(id int) []byte { return bytes.Repeat([]byte{byte(id)}, maxHeldBytes/2+id) }
	for id := range 4 {
		g.Expect(store.put(id, runner.Reply{Kind: runner.Answered, Out: out(id)})).To(Succeed())
	}
	g.Expect(store.held).To(BeNumerically("<=", maxHeldBytes))
	for id := range 4 {
		reply, err := store.get(id)
		g.Expect(err == nil && bytes.Equal(reply.Out, out(id))).To(BeTrue())
	}
}

func TestClaimsAreReadFromRepliesAndFromWhatPeopleType(t *testing.T) {
	g := NewWithT(t)
	for _, text := range []string{
		"boot\n" + `{"id":0,"out":{"protocol":1,"claims":{"vht":{"max_nr":4,"later":1}}}}` + "\n" + `{"id":5,"error":""}`,
		"{\"id\":0,\n\"out\":{\"protocol\":1,\n\"claims\":{\"vht\":{\"max_nr\":4,\"later\":1}}}}",
		`{"protocol":1,"claims":{"vht":{"max_nr":4,"later":1}}}`, `{"vht":{"max_nr":4}}`, "802.11ac:\n  max_nr: 4",
		"bfconform responses 1\nreply 0\nclaim vht max_nr 4\nend\n",
	} {
		g.Expect(ReadClaims(testenv.WriteFile(t, "claims", text))).To(HaveField("Claims", HaveKeyWithValue("vht", runner.Claim{MaxNr: 4})), text)
	}
	for _, text := range []string{`{"vht":{"max_nrr":4}}`, "bfconform responses 1\nreply 0\nclaim vht max_nr four\nend\n"} {
		g.Expect(ReadClaims(testenv.WriteFile(t, "claims", text))).Error().To(MatchError(ContainSubstring("max_nr")), text)
	}
}
