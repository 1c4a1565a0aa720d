// Package simulate measures the error rates of a code and decoder on a
// [decoder.Channel], and sorts the failures by the (a,b) set that they end in.
//
// [RunCode] gives a [Result] that depends only on the code, the decoder, the seed,
// the shard and the budget: never on threads, instruction set or interruptions.
// [Write] and [Read] store it, [Merge] joins the shards of one job, and [Replay]
// shows a saved failure iteration by iteration. docs/simulation.md states the
// statistics and the file format. No function changes what it is given.
package simulate

import (
	"cmp"
	"fmt"
	"math"

	"github.com/ccm/ccm/decoder"
)

// A Result is a simulation, whole or in part.
type Result struct {
	// Finished is false for a checkpoint, which is no answer.
	Finished    bool            `json:"finished"`
	Code        Code            `json:"code"`
	Decoder     decoder.Options `json:"-"` // resolved; Write stores it
	Channel     decoder.Channel `json:"channel,omitempty"`
	Seed        uint64          `json:"seed,string"`
	RandomWords bool            `json:"random_words"`
	Shards      Shards          `json:"shards"`
	Budget      Budget          `json:"budget"`
	Points      []Point         `json:"points"` // by ascending Level
}

// Code names the code of a Result.
type Code struct {
	Name      string `json:"name"`   // for people; it does not identify the code
	Digest    string `json:"matrix"` // SHA-256 of the matrix, as in certificates
	N         int    `json:"n"`
	M         int    `json:"m"`
	K         int    `json:"k"`                   // the true dimension
	Punctured []int  `json:"punctured,omitempty"` // ascending
	// Packed holds the matrix for Replay. It is empty for a very large one.
	Packed []byte `json:"packed,omitempty"`
}

// Rate returns the dimension over the number of bits sent.
func (c Code) Rate() float64 { return float64(c.K) / float64(c.N-len(c.Punctured)) }

// Shards says which parts of a job a Result holds. A job that is not split has the one part 0.
type Shards struct {
	Count int   `json:"count"`
	Parts []int `json:"parts"` // ascending, from 0
}

// A Budget ends a point when either limit is reached, and 0 is no limit. It is
// that of the whole job: each shard takes its share.
type Budget struct {
	Frames uint64 `json:"frames"`
	Errors uint64 `json:"errors"` // frame errors
}

// A Point holds the counts at one level of noise.
type Point struct {
	EbN0 float64 `json:"ebn0"` // in dB; with a Crossover, that of the noise before it is read
	// Crossover is the raw bit error rate, on any channel but AWGN.
	Crossover   float64 `json:"crossover,omitempty"`
	Frames      uint64  `json:"frames"`
	FrameErrors uint64  `json:"frame_errors"`
	// BitErrors counts wrong and undecided bits among all the columns.
	BitErrors uint64 `json:"bit_errors"`
	// BitErrorSquares sums the square of each frame's bit errors.
	BitErrorSquares uint64      `json:"bit_error_squares"`
	Information     Information `json:"information,omitzero"`
	Profile         []Entry     `json:"profile"`            // by class; the counts add up to FrameErrors
	Failures        []Failure   `json:"failures,omitempty"` // by frame; the first few of each class
}

// Level returns what sets the point: its Crossover, or on AWGN its EbN0.
func (p Point) Level() float64 { return cmp.Or(p.Crossover, p.EbN0) }

// Information holds the counts of a Point over the information bits alone, which
// are those of [code.Matrix.Information], punctured or not.
type Information struct {
	// Frames is that of the Point, less any frames from a file of version 1, which has no
	// such counts. It is 0 where the matrix is too large to find the information bits.
	Frames          uint64 `json:"frames"`
	FrameErrors     uint64 `json:"frame_errors"`
	BitErrors       uint64 `json:"bit_errors"`
	BitErrorSquares uint64 `json:"bit_error_squares"`
}

// FER returns the rate of frames with a wrong information bit, as [Point.FER] does for any bit.
func (i Information) FER() Rate { return wilson(float64(i.FrameErrors), float64(i.Frames)) }

// BER returns the bit error rate of a code of dimension k, as [Point.BER] does.
func (i Information) BER(k int) Rate {
	return Point{Frames: i.Frames, FrameErrors: i.FrameErrors, BitErrors: i.BitErrors, BitErrorSquares: i.BitErrorSquares}.BER(k)
}

func (i *Information) add(other Information) {
	*i = Information{sum(i.Frames, other.Frames), sum(i.FrameErrors, other.FrameErrors), sum(i.BitErrors, other.BitErrors), sum(i.BitErrorSquares, other.BitErrorSquares)}
}

// Kind says how a decoder fails.
type Kind string

// The kinds of failure. All but Oscillating are steady: the decoder converged,
// or its decisions did not change in the last 8 iterations.
const (
	Absorbing    Kind = "absorbing"     // the errors are a connected absorbing set, and no codeword
	Disconnected Kind = "disconnected"  // they are several absorbing sets that share no check
	Codeword     Kind = "codeword"      // they are a codeword, so the failure is undetected
	NonAbsorbing Kind = "non-absorbing" // they are no absorbing set
	Undecided    Kind = "undecided"     // some bits have no decision; they count as errors
	Oscillating  Kind = "oscillating"   // the decisions were still changing
)

var kinds = []Kind{Absorbing, Disconnected, Codeword, NonAbsorbing, Undecided, Oscillating}

// A Class describes the errors at the last iteration.
type Class struct {
	Kind Kind `json:"kind"`
	// A counts the errors and B the checks that they fail. Both are 0 for the class
	// that pools the patterns of over 40 bits that are not absorbing.
	A int `json:"a"`
	B int `json:"b"`
	// ConnectedAbsorbing says that the errors are a set of the sort that a
	// certificate counts, which those of an oscillation or a codeword may be too.
	ConnectedAbsorbing bool `json:"connected_absorbing"`
}

// String returns the class as in "(6,8) absorbing".
func (c Class) String() string {
	if c.A == 0 {
		return fmt.Sprintf("large %s", c.Kind)
	}
	return fmt.Sprintf("(%d,%d) %s", c.A, c.B, c.Kind)
}

// An Entry counts the failures of one class.
type Entry struct {
	Class
	Count uint64 `json:"count"`
	Fully uint64 `json:"fully"` // how many of them are fully absorbing
	Frame uint64 `json:"frame"` // the first of them
	// Columns are the errors of that frame, for a connected absorbing set of up to 40.
	Columns []int `json:"columns,omitempty"`
}

// A Failure is a frame that is saved for Replay.
type Failure struct {
	Frame uint64 `json:"frame"`
	Class
	// LLR is the decoder's input, packed, with the signs of the all-zero word.
	LLR []byte `json:"llr"`
}

// A Rate is an estimate with its 95% confidence interval.
type Rate struct{ Value, Low, High float64 }

// FER returns the frame error rate, with Wilson's interval.
func (p Point) FER() Rate { return wilson(float64(p.FrameErrors), float64(p.Frames)) }

// BER returns the bit error rate of a code of length n. Bit errors come in
// bursts, so the interval is Wilson's for Kish's effective number of errors,
// (Σe)²/Σe² over the frames, which is at most the number of frame errors.
func (p Point) BER(n int) Rate {
	if p.BitErrors == 0 {
		return p.FER() // a burst may be a whole frame
	}
	bits := float64(p.BitErrors)
	value := bits / float64(p.Frames) / float64(n)
	effective := bits * bits / float64(p.BitErrorSquares)
	rate := wilson(effective, effective/value)
	rate.Value = value
	return rate
}

func wilson(x, n float64) Rate {
	if n == 0 {
		return Rate{High: 1}
	}
	const z = 1.959963984540054
	p := x / n
	far := x + z*z/2 + z*math.Sqrt(x*max(1-p, 0)+z*z/4)
	// The product of the two roots gives the lower one without cancellation.
	return Rate{Value: p, Low: min(x*p/far, p), High: max(min(far/(n+z*z), 1), p)}
}
