package selection

import (
	"slices"

	"github.com/bfconform/bfconform/vectors"
)

// Vectors returns the vectors that --vectors names, or without it the built-in ones. A copy of the
// stored vectors brings the drawn ones with it.
func Vectors(path string) (*vectors.Set, error) {
	if path == "" {
		return vectors.Outline(), nil
	}
	set, err := vectors.Load(path)
	if err != nil {
		return nil, err
	}
	stored := vectors.Set{Cases: slices.DeleteFunc(slices.Clone(vectors.Outline().Cases), (*vectors.Case).Drawn)}
	if len(set.Cases) == len(stored.Cases) && set.Digest() == stored.Digest() {
		return vectors.Outline(), nil
	}
	return set, nil
}
