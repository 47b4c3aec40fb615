package starters_test

import (
	"testing"
)

func TestFreshStartingPoint(t *testing.T) {
	forEachLanguage(t, "", func(t *testing.T, command []string) {
		t.Run("odd input", func(t *testing.T) { expectOddRequestsAnswered(t, command) })
		t.Run("damaged input", func(t *testing.T) { expectDamagedRequestsAnswered(t, command, 500) })
	})
}
