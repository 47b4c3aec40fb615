package bench

import (
	"testing"

	"github.com/bfconform/bfconform/internal/testenv"
)

func TestMain(m *testing.M) { testenv.Main(m) }
