package main

import (
	"testing"

	"github.com/bfconform/bfconform/internal/dev/testenv"
)

func TestMain(m *testing.M) { testenv.Main(m) }
