package noise

// Normals gives frame i, column by column, the LLRs of Stream(seed, stream, i).NormFloat64().
// It gets the same values several times as fast. NormFloat64 is a ziggurat, which turns 97% of
// its random words into a sample with one product; those are quantised here in integers, and
// any other word is handed to NormFloat64 itself.

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"sort"
	"sync"

	"github.com/ccm/ccm/decoder/internal/lanes"
)

// A strip of the ziggurat is chosen by bits 32 to 38 of a word. If the low 32 bits, as a
// signed number j, have a magnitude below the bound, the sample is j times the width.
type strip struct {
	bound int64
	width float64
}

// A probe is a generator that gives one word and then a harmless one, and counts its calls.
type probe struct {
	word  uint64
	calls int
}

func (p *probe) Uint64() uint64 {
	if p.calls++; p.calls == 1 {
		return p.word
	}
	return 1<<52 | 2<<32 | 1
}

// ziggurat reads the strips off NormFloat64, whose results Go keeps from version to version.
var ziggurat = sync.OnceValue(func() (strips [128]strip) {
	for i := range strips {
		sample := func(j int) (x float64, atOnce bool) {
			p := &probe{word: uint64(i)<<32 | uint64(j)}
			return rand.New(p).NormFloat64(), p.calls == 1
		}
		strips[i].width, _ = sample(1)
		strips[i].bound = int64(sort.Search(math.MaxInt32, func(j int) bool {
			_, atOnce := sample(j)
			return !atOnce
		}))
	}
	return strips
})

// A value in steps is held with 48 bits after the point. It is off by less than 2^−17, so
// one that is within 2^−16 of a half is left to floating point.
const (
	pointBits = 48
	doubtBits = 32
)

// Normals draws AWGN in a format that fits a lane. It serves one goroutine at a time.
type Normals struct {
	channel *Channel
	strips  [128]struct{ least, count, slope int64 } // count is 0 where a product could overflow
	mean    int64                                    // with the half that rounds, and the doubt
	words   chaCha
	random  *rand.Rand // of words
	rows    [8][]byte  // the frames that are yet to be turned into columns
}

// NewNormals needs a vector kernel.
func NewNormals(ch *Channel, kernel lanes.Kernel) *Normals {
	n := &Normals{channel: ch, words: chaCha{generate: kernel.ChaCha()}}
	n.random = rand.New(&n.words)
	if mean, deviation := ch.moments(); mean+4*deviation < 1<<14 {
		n.mean = int64(math.Ldexp(mean+0.5, pointBits)) + 1<<doubtBits
		for i, s := range ziggurat() {
			if own := &n.strips[i]; s.bound > 0 {
				own.least, own.count, own.slope = 1-s.bound, 2*s.bound-1, int64(math.Round(math.Ldexp(s.width*deviation, pointBits)))
			}
		}
	}
	return n
}

// Fill draws the frames from up to to of a block, and may change its other frames.
func (n *Normals) Fill(block lanes.Block, seed, stream, from, to uint64) {
	if n.rows[0] == nil {
		for i := range n.rows {
			n.rows[i] = make([]byte, len(block)+7)
		}
	}
	for index := from; index < to; index++ {
		n.words.key, n.words.next = [4]uint64{seed, stream, index}, wordsPerKey
		n.drawRow(n.rows[index%8][:len(block)])
		if index%8 == 7 || index == to-1 {
			n.transpose(block, int(index%lanes.Batch)&^7)
		}
	}
}

func (n *Normals) drawRow(row []byte) {
	for len(row) > 0 {
		words := n.words.ready()
		words = words[:min(len(words), len(row))]
		done := n.drawQuick(row, words)
		row, n.words.next = row[done:], n.words.next+done
		if done < len(words) {
			row[0], row = byte(n.channel.Round(n.channel.LLR(n.random.NormFloat64()))), row[1:]
		}
	}
}

// drawQuick turns words into values until one needs more, and returns how many it did.
//
//go:noinline
func (n *Normals) drawQuick(row []byte, words []uint64) int {
	mean, limit, strips := n.mean, int64(n.channel.Limit), &n.strips
	row = row[:len(words)]
	for i, word := range words {
		j, s := int64(int32(word)), &strips[word>>32&127]
		value := j*s.slope + mean
		if uint64(j-s.least) >= uint64(s.count) || uint16(value>>doubtBits) < 2 {
			return i
		}
		row[i] = byte(max(-limit, min(limit, value>>pointBits)))
	}
	return len(words)
}

// transpose writes the rows into eight frames of the block, 8 by 8 bytes at a time.
func (n *Normals) transpose(block lanes.Block, first int) {
	swap := func(a, b uint64, shift uint, mask uint64) (uint64, uint64) {
		t := (a>>shift ^ b) & mask
		return a ^ t<<shift, b ^ t
	}
	out := block.Bytes()[first:]
	for v := 0; v < len(block); v += 8 {
		var x [8]uint64
		for i := range 4 {
			x[i], x[i+4] = swap(binary.LittleEndian.Uint64(n.rows[i][v:]), binary.LittleEndian.Uint64(n.rows[i+4][v:]), 32, 0xffffffff)
		}
		for i := 0; i < 8; i += 4 {
			a, c := swap(x[i], x[i+2], 16, 0x0000ffff0000ffff)
			b, d := swap(x[i+1], x[i+3], 16, 0x0000ffff0000ffff)
			x[i], x[i+1] = swap(a, b, 8, 0x00ff00ff00ff00ff)
			x[i+2], x[i+3] = swap(c, d, 8, 0x00ff00ff00ff00ff)
		}
		for i, column := range x[:min(8, len(block)-v)] {
			binary.LittleEndian.PutUint64(out[(v+i)*lanes.Batch:], column)
		}
	}
}

const wordsPerKey = 124

// A chaCha gives the words of rand.ChaCha8, from a kernel.
type chaCha struct {
	generate func(key *[4]uint64, words *[128]uint64)
	key      [4]uint64
	words    [128]uint64
	next     int
}

// ready returns the words that come next, at least one.
func (c *chaCha) ready() []uint64 {
	if c.next == wordsPerKey {
		c.generate(&c.key, &c.words)
		c.key, c.next = [4]uint64(c.words[wordsPerKey:]), 0
	}
	return c.words[c.next:wordsPerKey]
}

func (c *chaCha) Uint64() uint64 {
	word := c.ready()[0]
	c.next++
	return word
}
