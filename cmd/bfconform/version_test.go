package main

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/bfconform/bfconform/internal/dev/testenv"
	"github.com/bfconform/bfconform/internal/text"
	"github.com/bfconform/bfconform/vectors"
)

func TestVersion(t *testing.T) {
	t.Parallel()
	for _, spelling := range []string{"version", "--version"} {
		NewWithT(t).Expect(testenv.Bfconform(t, spelling)).To(And(HaveField("Status", 0),
			HaveField("Stdout", HavePrefix("bfconform "+text.Version+"\nprotocol  1\nvectors   "+vectors.Outline().Digest()+" ("))))
	}
}
