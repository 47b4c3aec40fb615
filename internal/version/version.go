// Package version holds the tool's version.
package version

// Version is replaced at link time in a release build.
var Version = "0.1.0"
