// Package design makes codes that have no sets of given classes. For any quasi-cyclic code it
// chooses the shifts of a base graph ([Lift]), changes a few of them ([Repair]), and shortens
// ([ChooseColumns]). For a separable code it also chooses the rows, and finds the classes that no
// choice of rows avoids.
//
// Every search is bounded and reproducible: its answer depends on its
// arguments, and never on the number of threads.
package design

// Options says how a search runs. The zero value is ready to use.
type Options struct {
	// Threads is the number of worker threads; 0 means one for each CPU.
	Threads int
	// Progress, if not nil, is told how much of the search is done.
	// Calls never overlap.
	Progress func(done, total int)
}
