package certs

// The records of a certificate about any matrix. docs/matrix-certificates.md gives their
// order and spelling.

// MatrixVersion is the version, in the first line, of a certificate about any matrix.
const MatrixVersion = 2

// A Kind is a condition on a set of columns. A check is even or odd by its number of them.
type Kind string

// The kinds of set.
const (
	Absorbing Kind = "absorbing" // each column has more even checks than odd ones
	Leafless  Kind = "leafless"  // each column has at least two even checks
	Trapping  Kind = "trapping"  // any set
	Stopping  Kind = "stopping"  // no check has just one of the columns
	Codeword  Kind = "codeword"  // no check is odd; only with Lightest
)

// Sets says which connected sets a claim or a question is about.
type Sets struct {
	Kind           Kind `json:"kind"`
	ElementaryOnly bool `json:"elementary_only,omitempty"` // those with at most two columns on any check
}

// A MatrixClaim is about one matrix. It has either Classes or Lightest.
type MatrixClaim struct {
	Matrix Sparse `json:"matrix"`
	// Modulo, for the lightest codewords only, leaves out the sums of its rows.
	Modulo *Sparse `json:"modulo,omitempty"`
	Sets
	Classes  []Class   `json:"classes,omitempty"` // ascending, each with its three counts
	Lightest *Lightest `json:"lightest,omitempty"`

	// Witnesses, which Check fills in, has a set for each count that is not 0, in their order.
	Witnesses [][]int32 `json:"-"`

	weights []int // that a column has, ascending
	shared  int   // the most checks that two columns have in common
}

// A Sparse is a matrix over GF(2) with N columns and M rows.
type Sparse struct {
	N      int    `json:"n"`
	M      int    `json:"m"`
	SHA256 string `json:"sha256"`
	// Columns, which Check fills in, has the ascending rows of each column.
	Columns [][]int32 `json:"-"`
}

// Lightest says that no set has fewer columns than Weight, and that Count have that many.
// So Weight is the distance unless Count is 0, when the distance is greater.
type Lightest struct {
	Weight int    `json:"weight"`
	Count  Number `json:"count"`
}

// A MatrixRecord is one line of a certificate about any matrix. The first has Format,
// Version and Claim; every other has exactly one of the remaining fields.
type MatrixRecord struct {
	Format  string       `json:"format,omitempty"`
	Version int          `json:"version,omitempty"`
	Claim   *MatrixClaim `json:"claim,omitempty"`

	Column   *[]int32  `json:"column,omitempty"` // its ascending rows
	Modulo   *[]int32  `json:"modulo,omitempty"` // the same, in the second matrix
	Symmetry *Symmetry `json:"symmetry,omitempty"`
	Case     *int32    `json:"case,omitempty"`    // a column that stands for its orbit
	Then     []int32   `json:"then,omitempty"`    // second columns of that case, which do so too
	Witness  []int32   `json:"witness,omitempty"` // the ascending columns of a set
	End      *End      `json:"end,omitempty"`
}

// A Symmetry takes column v to Columns[v], row c to Rows[c], and row c of the second
// matrix to Modulo[c].
type Symmetry struct {
	Columns []int32 `json:"columns"`
	Rows    []int32 `json:"rows,omitempty"`
	Modulo  []int32 `json:"modulo,omitempty"`
}
