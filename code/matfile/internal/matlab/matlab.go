// Package matlab reads and writes MAT-files of level 5, which MATLAB and Octave save
// as -v6 and -v7, after The MathWorks' "MAT-File Format". No maintained library in
// pure Go reads their sparse matrices.
//
// A file is a header and elements, each a type, a length and so many bytes. An array
// is an element made of elements: its class, its sizes, its name and its content.
package matlab

const headerBytes = 128

// The types of element.
const (
	typeInt8       = 1
	typeUint8      = 2
	typeInt16      = 3
	typeUint16     = 4
	typeInt32      = 5
	typeUint32     = 6
	typeSingle     = 7
	typeDouble     = 9
	typeInt64      = 12
	typeUint64     = 13
	typeArray      = 14
	typeCompressed = 15
)

// The classes of array, and the flags that share a word with the class.
const (
	classCell   = 1
	classStruct = 2
	classText   = 4
	classSparse = 5
	classDouble = 6
	classUint64 = 15 // the last class of numbers
	classOpaque = 17

	flagLogical = 0x200
	flagComplex = 0x800
)
