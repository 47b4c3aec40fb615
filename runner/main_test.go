package runner

import (
	"flag"
	"testing"
)

// The slow tests here only wait for timeouts, so more of them can run at once than there are cores.
func TestMain(m *testing.M) {
	_ = flag.Set("test.parallel", "16") // the command line may still say otherwise
	m.Run()
}
