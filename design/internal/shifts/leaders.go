package shifts

// Many matrices give one code: those that differ by an offset on a row or a column, by the order
// of like rows, columns or parallel edges, or by a unit of Z. Offsets make the free shifts of a
// spanning forest 0, and each other free shift is then the sum around the cycle that it closes.
// Of the matrices in that form, backtracking keeps only the least, column by column. A symmetry
// that makes the first columns less makes every matrix that begins with them less.

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/ccm/ccm/design/internal/sieve"
)

// A form is the order of the choices in a base graph, at any size. It is immutable.
type form struct {
	*sieve.Graph
	columns []int32   // in the order in which they are chosen
	varying [][]int32 // for each of those, its free edges outside the forest
	// twins is, for each, how many columns directly after it could change places with it
	// and leave the form as it is.
	twins []int
	// images has, for each, some symmetries of the columns up to it. Each is what it makes of
	// the varying shifts.
	images [][][]sieve.Sum
}

// Any symmetries will do, and past these numbers more cost more than they save.
const maxImages, maxImageSums = 3000, 1 << 21

func newForm(g *sieve.Graph) *form {
	f := &form{Graph: g}
	for c := range g.Columns {
		f.columns = append(f.columns, int32(c))
	}
	slices.SortStableFunc(f.columns, func(c, d int32) int {
		return cmp.Or(f.fixed(d)-f.fixed(c), len(g.Columns[d])-len(g.Columns[c]), f.compareColumns(c, d))
	})
	cycles := f.span()
	f.twins = make([]int, len(f.columns))
	for d := len(f.columns) - 2; d >= 0; d-- {
		first, second := f.columns[d], f.columns[d+1]
		if f.compareColumns(first, second) == 0 && slices.EqualFunc(f.varying[d], f.varying[d+1], func(e, h int32) bool {
			return e-g.Columns[first][0] == h-g.Columns[second][0]
		}) {
			f.twins[d] = f.twins[d+1] + 1
		}
	}
	var sums []sieve.Sum
	for d := range f.columns {
		for _, e := range f.varying[d] {
			sums = append(sums, cycles[e])
		}
		f.images = append(f.images, f.imagesOf(sums, d))
	}
	return f
}

func (f *form) fixed(column int32) (n int) {
	for _, e := range f.Columns[column] {
		if !f.IsFree(e) {
			n++
		}
	}
	return n
}

func (f *form) compareColumns(c, d int32) int {
	return slices.CompareFunc(f.Columns[c], f.Columns[d], func(e, h int32) int {
		return cmp.Or(cmp.Compare(f.Edges[e].Row, f.Edges[h].Row), cmp.Compare(f.Given[e], f.Given[h]))
	})
}

func (f *form) likeRows(r, q int) bool {
	return slices.EqualFunc(f.Rows[r], f.Rows[q], func(e, h int32) bool {
		return f.Edges[e].Column == f.Edges[h].Column && f.Given[e] == f.Given[h]
	})
}

// span grows the forest from the fixed edges, and then the free ones in order. It returns for
// each varying edge the free shifts around its cycle.
func (f *form) span() map[int32]sieve.Sum {
	// The path of a node is the sum from the root of its tree. Columns follow the rows.
	nodes := len(f.Rows) + len(f.Columns)
	root, path, cycles := make([]int, nodes), make([]sieve.Sum, nodes), map[int32]sieve.Sum{}
	for v := range root {
		root[v] = v
	}
	join := func(e int32) (closes bool) {
		row, column := int(f.Edges[e].Row), len(f.Rows)+int(f.Edges[e].Column)
		sum := slices.Clone(path[row])
		if f.IsFree(e) {
			sum = sum.Add(e, 1)
		}
		if sum = sum.Plus(path[column], -1); root[row] == root[column] {
			cycles[e] = sum
			return true
		}
		for v, old := 0, root[column]; v < nodes; v++ {
			if root[v] == old {
				root[v], path[v] = root[row], path[v].Plus(sum, 1)
			}
		}
		return false
	}
	for e := range int32(len(f.Edges)) {
		if !f.IsFree(e) {
			join(e)
		}
	}
	for _, c := range f.columns {
		f.varying = append(f.varying, slices.DeleteFunc(slices.Clone(f.Columns[c]), func(e int32) bool { return !f.IsFree(e) || !join(e) }))
	}
	return cycles
}

// exchanges returns, as pairs of lists of edges, the symmetries that exchange two like things and
// leave the columns after the depth in place.
func (f *form) exchanges(depth int) (all [][2][]int32) {
	for d := depth; d >= 0; d-- {
		edges := f.Columns[f.columns[d]]
		if d > 0 && f.compareColumns(f.columns[d-1], f.columns[d]) == 0 {
			all = append(all, [2][]int32{f.Columns[f.columns[d-1]], edges})
		}
		for i := 1; i < len(edges); i++ {
			if e, h := edges[i-1], edges[i]; f.Edges[e] == f.Edges[h] && f.Given[e] == f.Given[h] {
				all = append(all, [2][]int32{{e}, {h}})
			}
		}
	}
	for r := range f.Rows {
		for q := r + 1; q < len(f.Rows); q++ {
			if f.likeRows(r, q) {
				all = append(all, [2][]int32{f.Rows[r], f.Rows[q]})
				break
			}
		}
	}
	return all
}

// imagesOf applies to the sums the shortest products of exchanges, beginning with none.
func (f *form) imagesOf(sums []sieve.Sum, depth int) (images [][]sieve.Sum) {
	most := max(1, min(maxImages, maxImageSums/(len(f.Edges)*len(f.columns))))
	exchanges, identity := f.exchanges(depth), make([]int32, len(f.Edges))
	for e := range identity {
		identity[e] = int32(e)
	}
	var queue [][]int32
	seen := map[string]bool{}
	offer := func(to []int32) {
		if key, _ := binary.Append(nil, binary.LittleEndian, to); !seen[string(key)] {
			queue, seen[string(key)] = append(queue, to), true
		}
	}
	offer(identity)
	for i := 0; i < len(queue); i++ {
		image := make([]sieve.Sum, len(sums))
		for k, sum := range sums {
			for _, t := range sum {
				image[k] = image[k].Add(queue[i][t.Edge], t.Times)
			}
		}
		images = append(images, image)
		for k := 0; k < len(exchanges) && len(queue) < most; k++ {
			to := slices.Clone(queue[i])
			for n, e := range exchanges[k][0] {
				h := exchanges[k][1][n]
				to[e], to[h] = to[h], to[e]
			}
			offer(to)
		}
	}
	return images
}

// A units is the multipliers that keep the fixed shifts, at one size. It is immutable.
type units struct {
	least []int32   // the least multiple of each residue
	by    [][]int32 // the multipliers that give it
}

func newUnits(start sieve.Shifts, z int) units {
	all := units{slices.Repeat([]int32{int32(z)}, z), make([][]int32, z)}
	for u := 1; u <= z; u++ {
		if !sieve.IsUnit(u, z) || slices.ContainsFunc(start, func(s int32) bool { return s != sieve.Unknown && u*int(s)%z != int(s) }) {
			continue
		}
		for x := range z {
			if product := int32(u * x % z); product < all.least[x] {
				all.least[x], all.by[x] = product, []int32{int32(u)}
			} else if product == all.least[x] {
				all.by[x] = append(all.by[x], int32(u))
			}
		}
	}
	return all
}

// A standing says where a column can be in a least matrix that begins with the earlier ones.
type standing int

const (
	leads   standing = iota // next, as far as can be told
	follows                 // only in the place of a later twin
	never
)

// standingOf judges the column at a depth.
func (t *tree) standingOf(s *sieve.Sieve, shifts sieve.Shifts, depth int) standing {
	images, result := t.images[depth], leads
	own, earlier := images[0], len(images[0])-len(t.varying[depth])
	if len(own) == 0 {
		return leads
	}
	first := own[0].At(shifts, t.z)
	for _, image := range images {
		s.Charge(6)
		x := image[0].At(shifts, t.z)
		if t.least[x] > first {
			continue
		}
		for _, u := range t.by[x] {
			for i := range own {
				s.Charge(12)
				difference := u*image[i].At(shifts, t.z)%t.z - own[i].At(shifts, t.z)
				if difference < 0 && i < earlier {
					return never
				} else if difference < 0 {
					result = follows
				}
				if difference != 0 {
					break
				}
			}
		}
	}
	return result
}
