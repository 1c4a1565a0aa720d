// Package floor estimates the error floor of a code by importance sampling, with
// the noise aimed at its small sets, at single columns, and at what the decoder is
// seen to fail on.
//
// The estimate is of every failure or, where classes are named, of the frames that
// end in their sets. A short plain simulation tests it: see [Report.Distrust].
// docs/floor.md has the method.
package floor
