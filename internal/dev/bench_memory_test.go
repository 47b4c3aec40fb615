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
// include the memory of its parent. It is 0 for one that has ended.
func peakMegabytes(pid int) float64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	peak := regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(status)
	if peak == nil {
		return 0
	}
	kibibytes, _ := strconv.ParseFloat(string(peak[1]), 64) // they are digits
	return kibibytes * 1024 / 1e6
}

func needPeaks(b *testing.B) {
	if peakMegabytes(os.Getpid()) == 0 {
		testenv.Missing(b, "VmHWM in Linux's /proc")
	}
}
