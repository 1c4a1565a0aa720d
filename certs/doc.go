// Package certs defines the certificates of ccm and checks them.
//
// There are two versions. A certificate about any matrix, of [MatrixVersion], proves the
// counts of sets of any kind, or a distance: see [MatrixClaim]. docs/matrix-certificates.md
// specifies it and has its argument, and matrixcheck.go has the outline. The rest of this
// comment is about version 1.
//
// Such a certificate claims how many connected (a,b) absorbing sets a separable
// circulant-based (SCB) code has, at one prime or at every prime. If [Check] returns
// the claim, then every count in it is exact, but for a chance below 2^-250.
// docs/certificates.md specifies the format, and lists what is trusted.
//
// The checker imports no other package of the project and trusts nothing in the
// file. It finds every configuration, labeling and prime by itself, and demands
// the matching record.
//
// # The setting
//
// The code has a prime p and r row labels, its row selection function (RSF). A node
// is a point (x,y) over GF(p). Its column group x may be limited to a list, the
// column selection function (CSF). In the row with label g, the node lies on the
// check y + gx, which is a line. An (a,b) absorbing set is a nodes, with b lines
// that hold an odd number of them, such that each node is on fewer odd lines than
// even ones.
//
// A configuration is the graph of which nodes of a set share a check. A labeling
// gives each of those checks a row, and a placement gives each node a point. The
// placements that fit a labeling are the null space of a linear system, which is
// that of the cycle consistency matrix (CCM) in other unknowns.
//
// # The argument
//
// check.go has the outline. For each class of the claim it shows these five things.
//
//  1. Every set has a listed configuration. The checker builds all graphs of the
//     class, and requires each to be isomorphic to one in the file (complete.go).
//     No two in the file are isomorphic (configuration.go).
//
//  2. Every set reaches exactly one case. Of the labelings that a set gives its
//     configuration, one is the least. The walk goes through all labelings, and
//     leaves one out only if it is not the least or cannot have distinct nodes
//     (walk.go). A core, a subgraph with as many equations as unknowns, rules out
//     all labelings at which its determinant is not zero (cores.go). The file states
//     those determinants; the checker tests them at a random point (determinant.go)
//     and evaluates them at the row labels (evaluate.go).
//
//  3. Each case is counted exactly. Its sets are the solutions that put no two
//     checks of a row on one line, up to the automorphisms that keep the labeling
//     (cases.go). They are counted by dimensions if the code has all columns
//     (count.go), and one by one if it has a CSF (csf.go). A further condition
//     picks out the fully absorbing ones (fully.go).
//
//  4. No prime is missing. For a claim about every prime, steps 2 and 3 run over
//     the integers. They hold modulo each prime that divides none of the non-zero
//     integers on which they rely, and each other prime gets a walk of its own
//     (configuration.go). The file factors those integers, and the checker tests
//     the factors (primes.go).
//
//  5. No exception is missing. The cases add up to a formula in p, with a correction
//     at each prime that had its own walk. A formula that is not zero is positive
//     at all other primes above a bound, and is evaluated at those below (tally.go).
//
// The claim must then be exactly what the cases add up to. [Claim.ProvesFree] and
// [Claim.Covers] say what follows for a given code (claim.go), and
// [Claim.CoversMatrix] for a given matrix (matrix.go).
//
// # What the steps are built on
//
//   - format.go has the records, reader.go reads them, and verdict.go ends a check
//     that fails.
//   - nodeset.go, graph.go, isomorphism.go and labeling.go have the combinatorics.
//   - ring.go has GF(p) and the integers, and algebra.go the linear algebra over them.
package certs
