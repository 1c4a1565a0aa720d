package guard

// A Kind is a sort of content that a file holds or is to get.
type Kind int

// The kinds that a command can write are exported.
const (
	nothing   Kind = iota // there is no file, or it is blank
	unrelated             // it is known to be none of the others
	opaque                // it cannot be looked into, or it is of a later version

	Simulation
	CountPart
	RowsPart
	DesignPart
	Floor
	SetList
	Certificate
	Matrix
	Table
	Page
	Picture

	kindCount
)

var kindNames = [kindCount]string{
	nothing:     "nothing",
	unrelated:   "something else",
	opaque:      "data that this program cannot read",
	Simulation:  "a simulation result",
	CountPart:   "a count or a part of one",
	RowsPart:    "a part of a row search",
	DesignPart:  "a part of a search for shifts or columns",
	Floor:       "a floor estimate",
	SetList:     "a list of sets",
	Certificate: "a certificate",
	Matrix:      "a matrix",
	Table:       "a table of error rates",
	Page:        "a page",
	Picture:     "a picture",
}

func (k Kind) String() string { return kindNames[k] }

// asInput names what a command reads from a file of the kind.
func (k Kind) asInput() string {
	switch k {
	case Matrix:
		return "the code"
	case Certificate:
		return "the certificate"
	}
	return "data"
}

// resumed reports whether a job reads the file that it writes. What it cannot
// recognise there may be its own checkpoint, damaged.
func (k Kind) resumed() bool {
	return k == Simulation || k == CountPart || k == RowsPart || k == DesignPart
}

// ofOneJob reports whether only the same job may replace a result. Certificates,
// lists and matrices are not among these, since released scripts write several to one name.
func (k Kind) ofOneJob() bool { return k.resumed() || k == Floor }

// replaces reports whether the kinds alone allow k to be written over held.
func (k Kind) replaces(held Kind) bool {
	return held == k || held == nothing || held == unrelated && !k.resumed()
}
