package text

import (
	"runtime/debug"
	"testing"
)

func TestTheVersionComesFromTheBuild(t *testing.T) {
	vendor := debug.Module{Path: "example.com/driver", Version: "v9.0.0"}
	for name, test := range map[string]struct {
		info *debug.BuildInfo
		want string
	}{
		"go install": {&debug.BuildInfo{Main: debug.Module{Path: module, Version: "v0.3.0"}}, "0.3.0"},
		"go run":     {&debug.BuildInfo{Main: debug.Module{Path: module, Version: "(devel)"}}, sourceVersion},
		"imported":   {&debug.BuildInfo{Main: vendor, Deps: []*debug.Module{{Path: module, Version: "v0.4.1"}}}, "0.4.1"},
		"replaced":   {&debug.BuildInfo{Main: vendor, Deps: []*debug.Module{{Path: module, Version: "v0.0.0", Replace: &debug.Module{}}}}, sourceVersion},
		"no record":  {nil, sourceVersion},
	} {
		if got := versionIn(test.info); got != test.want {
			t.Errorf("%s: got %s, want %s", name, got, test.want)
		}
	}
}
