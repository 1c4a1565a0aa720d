// Package equivalence checks section 4.6 of the paper: the maps of row labels that keep a
// code's absorbing sets, and the classes of row selections (RSFs) that they give at p=67.
package equivalence

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/ccm/ccm/audit/internal/formula"
	"github.com/ccm/ccm/audit/internal/ints"
	"github.com/ccm/ccm/audit/internal/judge"
	"github.com/ccm/ccm/audit/internal/matrix"
	"github.com/ccm/ccm/audit/internal/squareccm"
	"github.com/ccm/ccm/audit/internal/weight5"
	"github.com/ccm/ccm/design"
	"github.com/ccm/ccm/internal/permutation"
	"github.com/ccm/ccm/internal/prose"
)

// Checks returns the claims of section 4.6, in order.
func Checks() []judge.Check {
	const section = "4.6 Equivalence classes"
	return []judge.Check{
		{
			ID:        "sec-4.6-prime",
			Section:   section,
			Statement: "The case that the section classifies is p=7, r=5.",
			Run:       sixSectionPrime,
		},
		{
			ID:        "sec-4.6-order",
			Section:   section,
			Statement: "Reordering an RSF only permutes the rows of the matrix.",
			Run:       sixReorder,
		},
		{
			ID:        "lemma-8a",
			Section:   section,
			Statement: "Adding a constant to an RSF keeps its absorbing sets.",
			Run:       sixSymmetry(sixMap{label: "g+c", group: "j", offset: "k-c*j", check: "l"}),
		},
		{
			ID:        "lemma-8b",
			Section:   section,
			Statement: "Multiplying an RSF by a non-zero constant keeps its absorbing sets.",
			Run:       sixSymmetry(sixMap{label: "c*g", group: "j", offset: "c*k", check: "c*l"}),
		},
		{
			ID:        "lemma-8c",
			Section:   section,
			Statement: "Two RSFs have the same absorbing sets if their difference matrices are equal, or reflections of each other in the antidiagonal.",
			Run:       sixReflection,
		},
		{
			ID:        "remark-4",
			Section:   section,
			Statement: "The same equivalences hold for the column labels.",
			Run:       sixSymmetry(sixMap{label: "g", group: "c*j+d", offset: "c*k", check: "c*l+d*g"}),
		},
		{
			ID:        "corollary-16",
			Section:   section,
			Statement: "Every RSF is equivalent to one of the form [0,1,x,y,z].",
			Run:       sixNormalForm,
		},
		{
			ID:        "corollary-16-example",
			Section:   section,
			Statement: "[0,1,2,4,6] is equivalent to [1,2,3,5,7] and to [0,2,4,8,12].",
			Run: func(w *judge.Worksheet) {
				const p = 1_000_003 // above every label, so the maps hold over the integers
				rsf := []int{0, 1, 2, 4, 6}
				shifted, doubled := ints.Affine(rsf, 1, 1, p), ints.Affine(rsf, 2, 0, p)
				w.Upheld(slices.Equal(shifted, []int{1, 2, 3, 5, 7}) && slices.Equal(doubled, []int{0, 2, 4, 8, 12}), judge.AllPrimes,
					"Adding 1 gives %s, and doubling gives %s.", prose.Labels(shifted), prose.Labels(doubled))
			},
		},
		{
			ID:        "sec-4.6-classes",
			Section:   section,
			Statement: "At p=67 the 9657648 RSFs form 2192 classes, of which 63 have no (4,8), (5,9) or (6,8) set.",
			Run:       sixClassCount,
		},
		{
			ID:        "table-2",
			Section:   section,
			Statement: "Table II lists the leaders of those 63 classes.",
			Run:       sixTableLeaders,
		},
		{
			ID:        "table-2-images",
			Section:   section,
			Statement: "Scaling and shifting the entries of Table II gives every RSF at p=67 that is free of those sets.",
			Run:       sixTableImages,
		},
		{
			ID:        "sec-4.6-time",
			Section:   section,
			Statement: "A simple Matlab program finds Table II in about five minutes.",
			Run: func(w *judge.Worksheet) {
				w.NotCheckable("The manuscript gives neither the program nor the machine.")
			},
		},
	}
}

// sixEveryRSF returns the ascending RSFs of five labels mod p.
func sixEveryRSF(p int) (all [][]int) {
	var extend func(rsf []int, from int)
	extend = func(rsf []int, from int) {
		if len(rsf) == 5 {
			all = append(all, slices.Clone(rsf))
			return
		}
		for g := from; g < p; g++ {
			extend(append(rsf, g), g+1)
		}
	}
	extend(nil, 0)
	return all
}

func sixNormalForm(w *judge.Worksheet) {
	all, normal := 0, 0
	for _, p := range ints.PrimesIn(5, 19) {
		for _, rsf := range sixEveryRSF(p) {
			alpha := int(new(big.Int).ModInverse(big.NewInt(int64(rsf[1]-rsf[0])), big.NewInt(int64(p))).Int64())
			image := ints.SortedSet(ints.Affine(rsf, alpha, alpha*(p-rsf[0]), p))
			if all++; len(image) == 5 && image[0] == 0 && image[1] == 1 {
				normal++
			}
		}
	}
	w.Upheld(normal == all, judge.Range, "Of all %d RSFs at the primes from 5 to 19, x ↦ (x-a1)/(a2-a1) takes %d to that form.", all, normal)
}

// sixTable2 has the last three labels of each leader; the first two are 0 and 1.
var sixTable2 = [][]int{
	{2, 4, 17}, {2, 4, 48}, {2, 4, 53}, {2, 4, 64}, {2, 5, 17}, {2, 5, 44}, {2, 5, 60}, {2, 9, 32}, {2, 9, 44},
	{2, 12, 17}, {2, 12, 24}, {2, 12, 38}, {2, 12, 41}, {2, 13, 42}, {2, 13, 44}, {2, 13, 48}, {2, 16, 32}, {2, 16, 38},
	{2, 16, 48}, {2, 17, 45}, {2, 24, 27}, {2, 25, 41}, {2, 28, 38}, {2, 31, 32}, {3, 4, 17}, {3, 4, 20}, {3, 8, 37},
	{3, 8, 42}, {3, 8, 54}, {3, 8, 57}, {3, 10, 50}, {3, 10, 54}, {3, 15, 18}, {3, 15, 46}, {3, 15, 63}, {3, 16, 20},
	{3, 16, 39}, {3, 17, 30}, {3, 17, 47}, {3, 17, 49}, {3, 18, 39}, {3, 20, 21}, {3, 21, 40}, {3, 21, 59}, {3, 27, 29},
	{3, 27, 49}, {3, 27, 52}, {3, 29, 50}, {3, 29, 51}, {3, 30, 38}, {3, 30, 40}, {3, 42, 49}, {3, 46, 50}, {3, 52, 59},
	{3, 54, 63}, {4, 13, 47}, {4, 13, 61}, {4, 16, 19}, {4, 19, 42}, {4, 20, 26}, {4, 44, 54}, {4, 47, 48}, {4, 53, 61},
}

func sixClassify(w *judge.Worksheet, p int) *design.Classification {
	return judge.Must(design.Rows(w.Context(), p, 5, weight5.SmallestClasses, design.Options{Threads: 1}))
}

func sixFreeLeaders(c *design.Classification) (leaders [][]int) {
	for _, class := range c.Free {
		leaders = append(leaders, class.AffineLeaders()...)
	}
	slices.SortFunc(leaders, slices.Compare)
	return leaders
}

func sixSectionPrime(w *judge.Worksheet) {
	c := sixClassify(w, 7)
	free := len(sixFreeLeaders(c))
	evidence := fmt.Sprintf("At p=7 the number of classes is %d, with %d free of the sets. The section finds 2192 and 63.", c.AffineClasses, free)
	if c.AffineClasses == 2192 && free == 63 {
		w.Holds(judge.Instance, "%s", evidence)
		return
	}
	w.Misprint(judge.Instance, evidence, "The case is p=67, as the rest of the section says.")
	all, clique := sixEveryRSF(7), squareccm.Tetrahedron().Graph()
	with := slices.DeleteFunc(slices.Clone(all), func(rsf []int) bool { return matrix.Build(7, rsf, nil).Find(clique, nil, matrix.AsInduced) == nil })
	w.Confirm(len(with) == len(all), "Of the %d matrices at p=7, %d have a (4,8) set.", len(all), len(with))
}

func sixClassCount(w *judge.Worksheet) {
	c, all := sixClassify(w, 67), new(big.Int).Binomial(67, 5).Int64()
	free := len(sixFreeLeaders(c))
	w.Notef("Projective maps of the labels keep the Tanner graph too. They leave %d classes, with %d free of the sets.", c.ProjectiveClasses, len(c.Free))
	w.Upheld(all == 9657648 && c.AffineClasses == 2192 && free == 63, judge.Instance, "There are %d RSFs, %d classes under x ↦ αx+β, and %d free ones.", all, c.AffineClasses, free)
}

func sixTableLeaders(w *judge.Worksheet) {
	c := sixClassify(w, 67)
	leaders, listed := sixFreeLeaders(c), 0
	for _, class := range c.Free {
		w.Notef("%s has %s sets of the three classes.", prose.Labels(class.RSF), prose.And(weight5.Spectrum(w, 67, class.RSF, nil)))
	}
	for _, leader := range leaders {
		if slices.ContainsFunc(sixTable2, func(entry []int) bool { return slices.Equal(append([]int{0, 1}, entry...), leader) }) {
			listed++
		}
	}
	w.Upheld(listed == len(leaders) && listed == len(sixTable2), judge.Instance,
		"A search of every RSF finds %d free leaders, and %d of them are among the table's %d entries.", len(leaders), listed, len(sixTable2))
}

func sixTableImages(w *judge.Worksheet) {
	const p = 67
	images := func(leaders [][]int, prefix ...int) (keys []int) {
		for _, leader := range leaders {
			rsf := slices.Concat(prefix, leader)
			for n := p; n < p*p; n++ {
				labels, key := ints.Affine(rsf, n/p, n%p, p), 0
				slices.Sort(labels)
				for _, g := range labels {
					key = key*p + g
				}
				keys = append(keys, key)
			}
		}
		return ints.SortedSet(keys)
	}
	table, free := images(sixTable2, 0, 1), images(sixFreeLeaders(sixClassify(w, p)))
	w.Upheld(slices.Equal(table, free), judge.Instance, "The table yields %d distinct RSFs, and the free classes hold %d.", len(table), len(free))
}

// sampleRSF is the RSF on whose matrices the maps are tried.
var sampleRSF = []int{0, 1, 2, 4, 7}

// sixCarries reports whether a map of nodes takes the columns of one matrix one to
// one onto those of another, and each row onto a row.
func sixCarries(from, to matrix.Code, node func(j, k int) (int, int)) bool {
	rows := func(t matrix.Code, column func(int) int) (all [][]int) {
		for c := range t.M() {
			var row []int
			for _, col := range t.H.Row(c) {
				row = append(row, column(int(col)))
			}
			all = append(all, ints.SortedSet(row))
		}
		slices.SortFunc(all, slices.Compare)
		return all
	}
	images := make([]int, from.N())
	for col := range images {
		images[col] = to.ColumnAt(node(from.Node(col)))
	}
	return from.N() == to.N() && slices.EqualFunc(rows(from, func(col int) int { return images[col] }), rows(to, func(col int) int { return col }), slices.Equal)
}

func sixReorder(w *judge.Worksheet) {
	rsf, orders, same := sampleRSF, 0, 0
	for order := range permutation.Partial(5, 5) {
		if orders++; sixCarries(matrix.Build(11, rsf, nil), matrix.Build(11, ints.Pick(rsf, order), nil), func(j, k int) (int, int) { return j, k }) {
			same++
		}
	}
	w.Upheld(same == orders, judge.Range, "Of the %d orders of %s at p=11, %d give the same set of rows.", orders, prose.Labels(rsf), same)
}

// A sixMap gives the images of a row label g, of a node (j,k) and of the offset l of
// a check, as formulas with constants c and d.
type sixMap struct{ label, group, offset, check string }

// isomorphism reports whether the map keeps k+gj = l identically, and takes the
// matrix of a sample code onto that of its image.
func (m sixMap) isomorphism(w *judge.Worksheet) bool {
	const p, c, d = 13, 5, 3
	names := formula.Symbols{"g", "j", "k", "c", "d", "l"}
	label, group, offset := names.Poly(m.label), names.Poly(m.group), names.Poly(m.offset)
	ok := offset.Add(label.Mul(group)).Equal(names.Poly(m.check).Substitute(names.Polys("g,j,k,c,d,k+g*j")))
	for _, csf := range [][]int{ints.UpTo(p), {0, 1, 3, 4, 9, 11}} {
		var rows, groups []int
		for _, g := range sampleRSF {
			rows = append(rows, formula.ResidueAt(label, p, g, 0, 0, c, d))
		}
		for _, j := range csf {
			groups = append(groups, formula.ResidueAt(group, p, 0, j, 0, c, d))
		}
		from, to := matrix.Build(p, sampleRSF, csf), matrix.Build(p, rows, groups)
		carries := sixCarries(from, to, func(j, k int) (int, int) {
			return formula.ResidueAt(group, p, 0, j, k, c, d), formula.ResidueAt(offset, p, 0, j, k, c, d)
		})
		w.Notef("The map takes the matrix for %v onto that for %v: %s.", from, to, prose.YesNo(carries))
		ok = ok && carries
	}
	return ok
}

func (m sixMap) String() string {
	return fmt.Sprintf("With row label g ↦ %s, the map of node (j,k) to (%s, %s) and of check l to %s keeps k+g*j = l identically, so the Tanner graphs are isomorphic.", m.label, m.group, m.offset, m.check)
}

func sixSymmetry(m sixMap) func(*judge.Worksheet) {
	return func(w *judge.Worksheet) { w.Upheld(m.isomorphism(w), judge.AllPrimes, "%v", m) }
}

// sixReflection relies on a difference matrix fixing its RSF up to a constant.
func sixReflection(w *judge.Worksheet) {
	names := formula.Symbols{"a1", "a2", "a3", "a4", "a5", "c"}
	a, b, reflected := names.Polys("a1,a2,a3,a4,a5"), names.Polys("c-a5,c-a4,c-a3,c-a2,c-a1"), true
	for i := range a {
		for j := range a {
			reflected = reflected && b[j].Sub(b[i]).Equal(a[4-i].Sub(a[4-j]))
		}
	}
	m := sixMap{label: "c-g", group: "j", offset: "-k-c*j", check: "-l"}
	w.Upheld(reflected && m.isomorphism(w), judge.AllPrimes, "Equal matrices mean a shift, and reflected ones mean the RSF [c-a5,…,c-a1]. %v", m)
}
