package lanes

// The routines that draw noise. Package noise defines what they compute.

// An Alias is a table for Walker's method. A cell gives Own below its 16-bit
// threshold, Other above it, and Again at it.
type Alias struct {
	High, Low  [64]uint8
	Own, Other [64]int8

	// With Spread a threshold is High alone, and a cell gives Other from it on. Each half of
	// a further random byte then picks one of 16 Steps, and both are added to a value that is
	// not Again, up to the Limit. The arrays repeat to fill a vector.
	Steps, Limit [64]int8
	Spread       bool
}

// Generators are the four words of state of eight generators: xoshiro256++, or with Spread SFC64.
type Generators [4][8]uint64

// Draw fills a block from the table, and reports false if the kernel is Portable
// and leaves that to the caller.
func (k Kernel) Draw(block Block, table *Alias, state *Generators) bool {
	r := k.routines()
	switch {
	case r == nil:
		return false
	case table.Spread:
		r.drawSpread(&block[0][0], len(block), table, state)
	default:
		r.draw(&block[0][0], len(block), table, state)
	}
	return true
}

// A Ziggurat rounds 128 normal samples at once, and marks those that it is not sure of.
// Bits 32 to 38 of a word pick a strip, and its low 32 bits are a signed number j.
type Ziggurat struct {
	// A strip is a float32, the slope. A word is in doubt unless |j| / 2^23 is below the slope's last byte.
	Strips [128]uint32
	// A value is j·slope + Mean, rounded and within ±Limit. It is in doubt unless rounding moves it by less than Sure.
	Mean, Sure float32
	Limit      int32

	Values [256]byte // the first 128 are written
	Doubts [2]uint64
}

// Normals writes into words the first 124 outputs of math/rand/v2's ChaCha8 for a key, and then
// the key of those that follow, and turns them into the ziggurat's values. The kernel must not be Portable.
func (k Kernel) Normals() func(key *[4]uint64, words *[128]uint64, z *Ziggurat) {
	r := k.routines()
	return func(key *[4]uint64, words *[128]uint64, z *Ziggurat) {
		r.chaCha(key, words)
		r.ziggurat(z, words)
	}
}

// Transpose writes eight rows, which share a slice equally and are each at least as long as the
// block, into its frames from first on. The kernel must not be Portable.
func (k Kernel) Transpose(block Block, first int, rows []byte) {
	stride := len(rows) / 8
	k.routines().transpose(&block.Bytes()[first], &rows[0], stride, len(block)/16)
	for v := len(block) &^ 15; v < len(block); v++ {
		for i := range 8 {
			block[v][first+i] = int8(rows[i*stride+v])
		}
	}
}
