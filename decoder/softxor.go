package decoder

import "github.com/ccm/ccm/decoder/internal/phi"

// softXOR is the check rule that folds the other inputs with box-plus. Rounded
// box-plus is not associative, so the order is part of the definition: an output
// is the left fold of the inputs before it, combined with the right fold of those
// after it.
type softXOR struct {
	limit      int16
	correction []int16 // ln(1+e^−x) ≈ max(5/8 − x/4, 0), by steps up to twice the limit
}

func newSoftXOR(q Format) softXOR {
	correction := make([]int16, 2*q.limit()+1)
	for k := range correction {
		correction[k] = phi.Correction(q.F, k)
	}
	return softXOR{int16(q.limit()), correction}
}

// boxPlus is the LLR of the sum of two bits. The correction never rises, so the
// result is no larger in magnitude than either input, and is zero if one is.
func (r softXOR) boxPlus(x, y int16) int16 {
	a, b := abs(x), abs(y)
	z := max(min(a, b)+r.correction[int(a)+int(b)]-r.correction[abs(a-b)], 0)
	if x^y < 0 {
		return -z
	}
	return z
}

func (r softXOR) update(in, out []int16) {
	last := len(in) - 1
	if last < 1 {
		if last == 0 {
			out[0] = r.limit // a check on one bit knows that it is 0
		}
		return
	}
	out[1] = in[0]
	for i := 2; i <= last; i++ {
		out[i] = r.boxPlus(out[i-1], in[i-1])
	}
	after := in[last]
	for i := last - 1; i > 0; i-- {
		out[i] = r.boxPlus(out[i], after)
		after = r.boxPlus(in[i], after)
	}
	out[0] = after
}
