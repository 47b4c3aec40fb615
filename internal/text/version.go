package text

// Version is replaced at link time in a release build.
var Version = "0.1.0"
