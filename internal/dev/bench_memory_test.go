package dev

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"testing"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

// peakMegabytes asks about a running process. The peak that comes with a child's exit status would
// include the memory of its parent.
func peakMegabytes(b *testing.B, pid int) float64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	peak := regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(status)
	if peak == nil {
		testenv.Missing(b, "VmHWM in Linux's /proc")
	}
	kibibytes, _ := strconv.ParseFloat(string(peak[1]), 64) // they are digits
	return kibibytes * 1024 / 1e6
}
