package numpy

import (
	"archive/zip"
	"bufio"
	"compress/flate"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"codeberg.org/sbinet/npyio/npy"

	"github.com/ccm/ccm/code/matfile/internal/array"
)

// Write writes what scipy.sparse.load_npz loads as compressed columns of 32-bit
// integers, which do not overflow in a product with the transpose. Equal matrices
// give equal bytes.
func Write(w io.Writer, h array.Ones) error {
	z := zip.NewWriter(w)
	z.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	integers := func(name string, count int, each func(put func(int))) error {
		return store(z, name, "<i4", fmt.Sprint(count, ","), func(out *bufio.Writer) {
			each(func(x int) { out.Write(binary.LittleEndian.AppendUint32(out.AvailableBuffer(), uint32(x))) })
		})
	}
	return errors.Join(
		integers("indices", h.Ones(), func(put func(int)) {
			for v := range h.N() {
				for _, c := range h.Col(v) {
					put(int(c))
				}
			}
		}),
		integers("indptr", h.N()+1, func(put func(int)) {
			put(0)
			for v, end := 0, 0; v < h.N(); v++ {
				end += len(h.Col(v))
				put(end)
			}
		}),
		store(z, "format", "|S3", "", func(out *bufio.Writer) { out.WriteString("csc") }),
		integers("shape", 2, func(put func(int)) { put(h.M()); put(h.N()) }),
		integers("data", h.Ones(), func(put func(int)) {
			for range h.Ones() {
				put(1)
			}
		}),
		z.Close())
}

// store adds a .npy file whose values are streamed. The writer of npyio wants them in
// memory, and takes microseconds for each.
func store(z *zip.Writer, name, dtype, shape string, values func(*bufio.Writer)) error {
	member, err := z.Create(name + ".npy")
	if err != nil {
		return err
	}
	const headerBytes = 128 - 10   // after the magic, the version and this length
	out := bufio.NewWriter(member) // it keeps its first error for Flush
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%s), }", dtype, shape)
	fmt.Fprintf(out, "%s\x01\x00%c\x00%-*s\n", npy.Magic[:], headerBytes, headerBytes-1, header)
	values(out)
	return out.Flush()
}
