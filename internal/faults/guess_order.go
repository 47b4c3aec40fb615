package faults

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/bfconform/bfconform/internal/standard/protocol"
	"github.com/bfconform/bfconform/internal/text/term"
	"github.com/bfconform/bfconform/reference"
)

type angle = reference.Angle

var orderOps = append([]string{protocol.AngleOrder}, reportOps...)

// orders finds the order in which the seed's angles really come, and looks for the rule behind it.
func (g *guesser) orders() {
	right, err := g.p.AngleOrder(*g.In.Nr, *g.In.Nc)
	if err != nil {
		return
	}
	found := mapped(g.Got.Angles, func(name string) int { return slices.Index(g.Predicted.Angles, name) })
	if g.Op != protocol.AngleOrder {
		found = g.orderOnTheAir(len(right))
	}
	if len(found) != len(right) || slices.IsSorted(found) || !slices.Equal(slices.Sorted(slices.Values(found)), places(len(right))) {
		return
	}
	nr, nc := *g.In.Nr, *g.In.Nc
	moved := slices.DeleteFunc(places(len(right)), func(i int) bool { return found[i] == i })
	names := func(list []int) string { return term.Join(mapped(list, func(i int) angle { return right[i] })) }
	words := fmt.Sprintf("%s come where %s should", names(mapped(moved, func(i int) int { return found[i] })), names(moved))
	if len(moved) == 2 {
		words = fmt.Sprintf("%v and %v have changed places", right[moved[0]], right[moved[1]])
	}
	g.offer(orderOps, reorderedAngles(func(rows, columns int, angles []angle) []int {
		if rows == nr && columns == nc {
			return found
		}
		return places(len(angles))
	}), "in a %d×%d matrix, %s", nr, nc, words)
	g.offer(orderOps, reorderedAngles(func(_, _ int, angles []angle) []int {
		order := places(len(angles))
		for _, i := range moved {
			to, from := slices.Index(angles, right[i]), slices.Index(angles, right[found[i]])
			if to < 0 || from < 0 {
				return places(len(angles))
			}
			order[to] = from
		}
		return order
	}), "in a matrix, %s", words)
	if len(moved) == 2 {
		g.offer(orderOps, reorderedAngles(func(_, _ int, angles []angle) []int {
			order, more := places(len(angles)), len(angles)-len(right)
			if moved[0]+more >= 0 {
				order[moved[0]+more], order[moved[1]+more] = moved[1]+more, moved[0]+more
			}
			return order
		}), "angles %d and %d from the end of a matrix have changed places", len(right)-moved[1], len(right)-moved[0])
	}
	for words, key := range inOrder(sortKeys()) {
		g.offer(orderOps, sortedAngles(key), "the angles of a matrix are ordered %s", words)
	}
}

func places(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

// sortKeys returns every way to order angles by their kind, their column and their row.
func sortKeys() map[string]func(angle) [3]int {
	words := [3][2]string{{"by column", "by column from the last"}, {"φ before ψ", "ψ before φ"}, {"by row", "by row from the last"}}
	keys := map[string]func(angle) [3]int{}
	for _, by := range [][3]int{{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}} {
		for falling := range 8 {
			keys[fmt.Sprintf("%s, then %s, then %s", words[by[0]][falling&1], words[by[1]][falling>>1&1], words[by[2]][falling>>2])] = func(a angle) (key [3]int) {
				for i, trait := range by {
					key[i] = [3]int{a.Column, bit(a.Psi), a.Row - bit(a.Psi)}[trait] * (1 - 2*(falling>>i&1))
				}
				return key
			}
		}
	}
	keys["by column, with each column's φ from the last row up"] = func(a angle) [3]int { return [3]int{a.Column, bit(a.Psi), a.Row * (2*bit(a.Psi) - 1)} }
	return keys
}

// orderOnTheAir walks through the first matrix of the octets, and asks at each place which angle
// has, in every matrix, the values that lie there.
func (g *guesser) orderOnTheAir(count int) (found []int) {
	table, octets := g.report(g.Clue, g.Got), g.In.Hex
	if g.sends() {
		table, octets = g.report(g.Clue, g.Predicted), g.Got.Hex
	}
	layout, err := g.p.Layout(g.In.Config())
	if err != nil {
		return nil
	}
	w := &g.known.wire
	slots, size := w.place(layout)
	slots = slices.DeleteFunc(slots, func(s slot) bool { return !isAngle(s.field) })
	matrices := min(len(slots)/count, len(table.Phi.Rows), len(table.Psi.Rows))
	octets = resized(octets, size.Octets+1, 0)
	liesAt := func(i, offset int) bool {
		for m := range matrices {
			s := slots[m*count+i]
			s.at = slots[m*count].at + offset
			if row := anglesOf(table, s.Angle.Psi).Rows[s.Index/layout.Pairs()]; w.read(s, octets) != row[s.Index%layout.Pairs()] {
				return false
			}
		}
		return true
	}
	for offset := 0; len(found) < count; {
		i := slices.IndexFunc(places(count), func(i int) bool { return !slices.Contains(found, i) && liesAt(i, offset) })
		if i < 0 {
			return nil
		}
		found, offset = append(found, i), offset+slots[i].Bits
	}
	return found
}

// listOrders looks for another order in the lists of φ and ψ that stand beside V.
func (g *guesser) listOrders() {
	for _, which := range g.selections()[:3] {
		for words, key := range inOrder(map[string]func(site) [2]int{
			"by row and then by column":            func(s site) [2]int { return [2]int{s.Row, s.Column} },
			"by column, but from the last row up":  func(s site) [2]int { return [2]int{s.Column, -s.Row} },
			"in reverse order":                     func(s site) [2]int { return [2]int{-s.Column, -s.Row} },
			"starting from the last column's ones": func(s site) [2]int { return [2]int{-s.Column, s.Row} },
		}) {
			rearrange := func(p *reference.PHY, in, v *values) {
				at, old := sitesOf(p, in), *v
				editLists(p, in, v, func(s site, i int, x float64) float64 {
					if !which.holds(s) {
						return x
					}
					list := anglesOf(&old, s.Psi).List
					order := places(len(list))
					slices.SortFunc(order, func(a, b int) int {
						x, y := key(at(s.Psi, a)), key(at(s.Psi, b))
						return slices.Compare(x[:], y[:])
					})
					if g.sends() {
						return list[order[i]]
					}
					return list[slices.Index(order, i)]
				})
			}
			if g.sends() {
				g.offer(sendingAngles, after(rearrange, protocol.Compress), "compression lists %s %s", which.words, words)
			} else {
				g.offer(receivingAngles, before(func(p *reference.PHY, in *values) { rearrange(p, in, in) }, protocol.Decompress), "in building V, %s is taken %s", which.words, words)
			}
		}
	}
}

// angleNames looks at a list of angles that is more than out of order.
func (g *guesser) angleNames() {
	offer := func(edit func(in *values, names []string) []string, format string, args ...any) {
		g.offer([]string{protocol.AngleOrder}, after(func(_ *reference.PHY, in, out *values) { out.Angles = edit(in, out.Angles) }, protocol.AngleOrder), format, args...)
	}
	for words, rename := range inOrder(map[string]func(row, column byte) (byte, byte){
		"column first":              func(l, i byte) (byte, byte) { return i, l },
		"counting from 0":           func(l, i byte) (byte, byte) { return l - 1, i - 1 },
		"with a row that is 1 low":  func(l, i byte) (byte, byte) { return l - 1, i },
		"with a row that is 1 high": func(l, i byte) (byte, byte) { return l + 1, i },
	}) {
		for kind, prefix := range inOrder(map[string]string{"φ": "phi", "ψ": "psi", "each angle": "p"}) {
			offer(func(_ *values, names []string) []string {
				return mapped(names, func(name string) string {
					if !strings.HasPrefix(name, prefix) {
						return name
					}
					row, column := rename(name[3], name[4])
					return name[:3] + string([]byte{row, column})
				})
			}, "%s is named %s", kind, words)
		}
	}
	without := func(list, others []string) []string {
		return slices.DeleteFunc(slices.Clone(list), func(name string) bool { return slices.Contains(others, name) })
	}
	missing, extra := without(g.Predicted.Angles, g.Got.Angles), without(g.Got.Angles, g.Predicted.Angles)
	if len(extra) > 0 && !slices.ContainsFunc(extra, func(name string) bool { return !angleName.MatchString(name) }) && len(extra)+len(missing) <= mostCells {
		words := "has " + term.Join(extra) + " too"
		if len(missing) > 0 {
			words = fmt.Sprintf("has %s in place of %s", term.Join(extra), term.Join(missing))
		}
		offer(func(in *values, names []string) []string {
			if *in.Nr == *g.In.Nr && *in.Nc == *g.In.Nc {
				return g.Got.Angles
			}
			return names
		}, "the order of the angles of a %d×%d matrix %s", *g.In.Nr, *g.In.Nc, words)
	}
	if len(missing) > 0 && len(extra) == 0 {
		offer(func(_ *values, names []string) []string { return without(names, missing) }, "the order of the angles lacks %s", term.Join(missing))
		offer(func(_ *values, names []string) []string { return names[:max(len(names)-len(missing), 0)] }, "the order of the angles lacks its last %s", counted(len(missing), "angle"))
	}
}

var angleName = regexp.MustCompile(`^p[hs]i\d\d$`)
