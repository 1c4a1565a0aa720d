package decoder

import (
	"cmp"
	"math"
	"slices"

	"github.com/ccm/ccm/code"
)

// reference transcribes the arithmetic of docs/decoders.md in floating point. It
// has no tables, computes each message from scratch and runs every iteration.
type reference struct {
	Options
	step, limit float64
}

func newReference(o Options) reference {
	step := math.Pow(2, -float64(o.Format.F))
	return reference{o, step, math.Pow(2, float64(o.Format.M-1)) - step}
}

func (r reference) round(x float64) float64 {
	return max(-r.limit, min(r.limit, math.Round(x/r.step)*r.step))
}

// within rounds to a step, and saturates to a width. A width of 0 has no limit.
func (r reference) within(bits int, x float64) float64 {
	limit := (math.Pow(2, float64(bits-1)) - 1) * r.step
	if bits == 0 {
		limit = math.Inf(1)
	}
	return max(-limit, min(limit, math.Round(x/r.step)*r.step))
}

func (r reference) phi(x float64) float64 {
	if x == 0 {
		return r.PhiZero
	}
	return r.round(-math.Log(math.Tanh(min(x, r.limit) / 2)))
}

func sign(x float64) float64 {
	if x == 0 {
		return 0
	}
	return math.Copysign(1, x)
}

func (r reference) fold(xs []float64) float64 {
	correction := func(x float64) float64 { return r.round(max(5.0/8-x/4, 0)) }
	z := xs[0]
	for _, x := range xs[1:] {
		a, b := math.Abs(z), math.Abs(x)
		z = sign(z) * sign(x) * max(min(a, b)+correction(a+b)-correction(math.Abs(a-b)), 0)
	}
	return z
}

func (r reference) checkOutput(in []float64, i int) float64 {
	before, after := in[:i], slices.Clone(in[i+1:])
	if r.Algorithm == SumProduct {
		sum, product := 0.0, 1.0
		for _, x := range slices.Concat(before, after) {
			sum += r.phi(math.Abs(x))
			product *= sign(x)
		}
		return product * r.phi(sum)
	}
	if r.Algorithm == MinSum {
		least, product := r.limit, 1.0
		for _, x := range slices.Concat(before, after) {
			least, product = min(least, math.Abs(x)), product*sign(x)
		}
		if r.Scale != 0 {
			least = math.Floor(least/r.step*(math.Round(r.Scale*32768)-1)/32768+0.5) * r.step
		}
		return product * max(least-max(r.Offset, 0), 0)
	}
	slices.Reverse(after)
	var sides []float64
	for _, side := range [][]float64{before, after} {
		if len(side) > 0 {
			sides = append(sides, r.fold(side))
		}
	}
	if sides == nil {
		return r.limit
	}
	return r.fold(sides)
}

func (r reference) decode(h *code.Matrix, llr []float64) Result {
	messages := map[[2]int32]float64{} // by check and column
	channel := make([]float64, h.N())
	for v := range channel {
		channel[v] = r.within(cmp.Or(r.ChannelBits, r.Format.M+r.Format.F), llr[v])
	}
	posterior, layered := slices.Clone(channel), r.Schedule == Layered
	for iteration := 0; ; iteration++ {
		result := Result{Iterations: iteration}
		for v, tie := range channel {
			if layered {
				tie = 0
			} else {
				posterior[v] = channel[v]
				for _, c := range h.Col(v) {
					posterior[v] += messages[[2]int32{c, int32(v)}]
				}
				posterior[v] = r.within(r.PosteriorBits, posterior[v])
			}
			switch {
			case posterior[v] < 0, posterior[v] == 0 && tie < 0:
				result.Ones = append(result.Ones, v)
			case posterior[v] == 0 && tie == 0:
				result.Undecided = append(result.Undecided, v)
			}
		}
		result.Converged = result.Undecided == nil &&
			!slices.ContainsFunc(rowDegrees(h, result.Ones), func(d int) bool { return d%2 == 1 })
		if result.Converged || iteration == r.Iterations {
			return result
		}
		for c := range int32(h.M()) {
			var in []float64
			for _, v := range h.Row(int(c)) {
				in = append(in, r.round(posterior[v]-messages[[2]int32{c, v}]))
			}
			for i, v := range h.Row(int(c)) {
				rest := r.within(r.PosteriorBits, posterior[v]-messages[[2]int32{c, v}])
				messages[[2]int32{c, v}] = r.checkOutput(in, i)
				if layered {
					posterior[v] = r.within(r.PosteriorBits, rest+messages[[2]int32{c, v}])
				}
			}
		}
	}
}

// rowDegrees counts the members of a set in each row.
func rowDegrees(h *code.Matrix, set []int) []int {
	degrees := make([]int, h.M())
	for c := range degrees {
		for _, v := range h.Row(c) {
			if slices.Contains(set, int(v)) {
				degrees[c]++
			}
		}
	}
	return degrees
}

// oddExcess is the number of a node's odd checks less that of its even ones.
func oddExcess(h *code.Matrix, degrees []int, v int) int {
	excess := 0
	for _, c := range h.Col(v) {
		excess += 2*(degrees[c]%2) - 1
	}
	return excess
}
