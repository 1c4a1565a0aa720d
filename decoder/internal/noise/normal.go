package noise

// Normals gives frame i, column by column, the LLRs of Stream(seed, stream, i).NormFloat64().
// It gets the same values several times as fast. NormFloat64 is a ziggurat, which turns 97% of
// its random words into a sample with one product, and a kernel does those. Most other words
// are settled by bounds, and the rest by NormFloat64 itself.

import (
	"encoding/binary"
	"math"
	"math/bits"
	"math/rand/v2"
	"sort"
	"sync"

	"github.com/ccm/ccm/decoder/internal/lanes"
)

// A strip of the ziggurat is chosen by bits 32 to 38 of a word. With the low 32 bits as a signed
// number j, the sample is x = j·width. It is taken at once if |j| is below the bound. Otherwise, in
// any strip but the first, a uniform u from the next word must have 1 + u·rise < exp((edge² − x²)/2).
type strip struct {
	bound             int64
	width, edge, rise float64
	slack             float64 // bounds the error of a cubic for that exponential, and all rounding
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
	inner := 0.0
	for i := 1; i < len(strips); i++ {
		s := &strips[i]
		s.edge = math.Ldexp(s.width, 31)
		most := (s.edge*s.edge - inner*inner) / 2
		s.rise, s.slack, inner = math.Expm1(most), math.Exp(most)-cubicExp(most)+2e-5, s.edge
	}
	return strips
})

func cubicExp(x float64) float64 { return 1 + x*(1+x*(0.5+x*(1.0/6))) }

const wordsPerKey = 124

// Normals draws AWGN in a format that fits a lane. It serves one goroutine at a time.
type Normals struct {
	channel  *Channel
	strips   [128]strip
	generate func(key *[4]uint64, words *[128]uint64, z *lanes.Ziggurat)
	random   *rand.Rand // of the Normals itself

	key     [4]uint64
	words   [128]uint64
	next    int // of the words
	rounded lanes.Ziggurat
	rows    [8][]byte // the frames that are yet to be turned into columns
}

// NewNormals needs a vector kernel.
func NewNormals(ch *Channel, kernel lanes.Kernel) *Normals {
	n := &Normals{channel: ch, strips: ziggurat(), generate: kernel.Normals()}
	n.random = rand.New(n)
	mean, deviation := ch.moments()
	// A slope that gives up its last byte is off by at most 2^−16 of itself, and a sample is below 4.
	doubt := 4*deviation/(1<<16) + (mean+4*deviation)/(1<<20)
	n.rounded.Mean, n.rounded.Sure, n.rounded.Limit = float32(mean), float32(max(0.5-doubt, 0)), int32(ch.Limit)
	for i, s := range n.strips {
		bound := uint32(s.bound >> 23)
		n.rounded.Strips[i] = (math.Float32bits(float32(s.width*deviation))+128-bound)&^255 + bound
	}
	return n
}

// Fill draws the frames from up to to of a block, and may change its other frames.
func (n *Normals) Fill(block lanes.Block, seed, stream, from, to uint64) {
	if n.rows[0] == nil {
		for i := range n.rows {
			n.rows[i] = make([]byte, len(block)+2*len(n.words))
		}
	}
	for index := from; index < to; index++ {
		n.key, n.next = [4]uint64{seed, stream, index}, wordsPerKey
		n.drawRow(n.rows[index%8], len(block))
		if index%8 == 7 || index == to-1 {
			n.transpose(block, int(index%lanes.Batch)&^7)
		}
	}
}

// drawRow draws at least count values. It copies whole keys' worth, so the row has room to spare.
func (n *Normals) drawRow(row []byte, count int) {
	for done := 0; done < count; {
		n.refresh()
		// The sure values run up to a doubt, the end of the words or that of half of them.
		from := n.next
		run := min(bits.TrailingZeros64(n.rounded.Doubts[from/64&1]>>(from%64)), 64-from%64, wordsPerKey-from)
		*(*[64]byte)(row[done:]) = [64]byte(n.rounded.Values[from:])
		done, n.next = done+run, from+run
		if n.next < wordsPerKey && n.rounded.Doubts[n.next/64&1]>>(n.next%64)&1 != 0 {
			x, taken := n.settle()
			row[done], done = byte(n.channel.Round(n.channel.LLR(x))), done+taken
		}
	}
}

// settle uses up the next word, and any that it needs. taken is 1 if they give the sample x, and otherwise 0.
func (n *Normals) settle() (x float64, taken int) {
	word := n.words[n.next]
	j, i := int64(int32(word)), word>>32&127
	s := &n.strips[i]
	if x = float64(j) * s.width; max(j, -j) < s.bound {
		n.next++
		return x, 1
	}
	if i > 0 && n.next+1 < wordsPerKey {
		u := float64(int64(n.words[n.next+1]&(1<<53-1))) / (1 << 53)
		if excess := 1 + u*s.rise - cubicExp((s.edge*s.edge-x*x)/2); math.Abs(excess) > s.slack {
			n.next += 2
			return x, int(math.Float64bits(excess) >> 63)
		}
	}
	return n.random.NormFloat64(), 1
}

// refresh leaves at least one word.
func (n *Normals) refresh() {
	if n.next == wordsPerKey {
		n.generate(&n.key, &n.words, &n.rounded)
		n.key, n.next = [4]uint64(n.words[wordsPerKey:]), 0
	}
}

// Uint64 returns the next word, as rand.ChaCha8 would.
func (n *Normals) Uint64() uint64 {
	n.refresh()
	n.next++
	return n.words[n.next-1]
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
