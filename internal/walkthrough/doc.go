// Package walkthrough has only tests, which use bfconform as its manual tells a newcomer to: from
// an installed binary or another module, away from the repository.
package walkthrough
