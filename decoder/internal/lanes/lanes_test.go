package lanes

import (
	"bytes"
	"slices"
	"testing"
	"unsafe"

	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/decoder"
)

// Assembly checks no bounds. So each buffer that it writes is moved between two
// stretches of a pattern, which must survive. Package frames tests the results.
func TestRoutinesStayWithinTheirBuffers(t *testing.T) {
	array, err := code.Array(11, 3)
	if err != nil {
		t.Fatal(err)
	}
	wide := decoder.Format{M: 6, F: 2}
	regular, _ := array.Matrix()
	irregular, _ := code.NewMatrix(10, [][]int{{0, 1, 2, 3, 4, 5, 6, 7, 8}, {0}, {}, {0, 8}})
	for _, k := range Available()[:len(Available())-1] {
		for _, options := range []decoder.Options{{}, {Algorithm: decoder.SoftXOR}, {Algorithm: decoder.MinSum}, {Algorithm: decoder.MinSum, Format: wide},
			{Algorithm: decoder.MinSum, Schedule: decoder.Layered}, {Algorithm: decoder.MinSum, Schedule: decoder.Layered, Format: wide, PosteriorBits: 9}} {
			for _, h := range []*code.Matrix{regular, irregular} {
				options.Iterations = 3
				options, _ := options.Resolve()
				d, pattern := New(h, options, k), bytes.Repeat([]byte{0xa5}, 1<<14)
				var margins [][]byte
				guarded := func(size int) []byte {
					memory := slices.Concat(pattern, make([]byte, size), pattern)
					margins = append(margins, memory[:len(pattern)], memory[len(pattern)+size:])
					return memory[len(pattern):][:size]
				}
				buffers := []*[]byte{&d.channel, &d.edges, &d.old, &d.new}
				if m, ok := d.stepper.(*minSum); ok {
					buffers = append(buffers, &m.scratch)
				}
				for _, buffer := range buffers {
					*buffer = guarded(len(*buffer))
				}
				d.decisions = unsafe.Slice((*decisions)(unsafe.Pointer(&guarded(16 * h.N())[0])), h.N())
				block := Block(unsafe.Slice((*[Batch]int8)(unsafe.Pointer(&guarded(Batch * h.N())[0])), h.N()))
				k.Draw(block, &Alias{Other: [64]int8{-5, 3, -9, 31}, Spread: h == regular}, &Generators{{1, 2, 3, 4, 5, 6, 7, 8}})
				for i, sample := range block.Bytes() {
					if int8(sample) == Again {
						block.Bytes()[i] = 0
					}
				}
				iterations, err := d.Run(t.Context(), 0, 100, func(_, _ uint64) Block { return block }, func(*Outcome) {})
				if err != nil || iterations == 0 {
					t.Fatalf("%s on %s: %d iterations, %v", options.Name(), k, iterations, err)
				}
				if slices.ContainsFunc(margins, func(margin []byte) bool { return !bytes.Equal(margin, pattern) }) {
					t.Errorf("%s on %s writes outside a buffer, with %d columns", options.Name(), k, h.N())
				}
			}
		}
	}
}
