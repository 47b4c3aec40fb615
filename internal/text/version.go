package text

import (
	"runtime/debug"
	"strings"
)

const (
	module = "github.com/bfconform/bfconform"
	// sourceVersion serves a build that knows no better, such as that of go run.
	sourceVersion = "0.1.0"
)

// Version is set at link time in a release build, and otherwise from what go knew of the module.
var Version string

func init() {
	if Version == "" {
		info, _ := debug.ReadBuildInfo()
		Version = versionIn(info)
	}
}

// versionIn also looks among the dependencies, for a program that imports bfconform.
func versionIn(info *debug.BuildInfo) string {
	if info == nil {
		return sourceVersion
	}
	for _, m := range append([]*debug.Module{&info.Main}, info.Deps...) {
		if version, known := strings.CutPrefix(m.Version, "v"); known && m.Path == module && m.Replace == nil {
			return version
		}
	}
	return sourceVersion
}
