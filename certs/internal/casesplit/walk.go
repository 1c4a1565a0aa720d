package casesplit

// The case split. Every step parts the solutions in two, so each is met exactly once: at
// the moment when its last column goes in.

// try counts the solutions that hold a free column.
func (w *walker) try(v int32) {
	w.add(v)
	counts, grows := w.enter(len(w.set))
	if counts && w.bad <= w.budget[len(w.set)] {
		w.count()
	}
	if grows && len(w.set) < w.maxSize {
		barred, settled := len(w.barred), len(w.settled)
		w.addGains(v)
		if w.ElementaryOnly {
			w.barFullChecks(v)
		}
		if len(w.set) == 1 {
			w.secondCases()
		}
		w.grow()
		w.rewind(barred, settled)
		w.removeGains(v)
	}
	w.remove(v)
}

// barFullChecks puts out the columns that would be a third on a check of v.
func (w *walker) barFullChecks(v int32) {
	for _, c := range w.H.Columns[v] {
		for _, u := range w.H.Rows[c] {
			if w.degree[c] >= 2 && w.isFree(u) {
				w.bar(u)
			}
		}
	}
}

// grow counts the solutions that are larger than the set. It leaves columns out, and
// checks settled.
func (w *walker) grow() {
	var o outlook
	for !w.hasStopped() && w.look(&o) {
		if v, ok := w.chooseCloser(&o); ok {
			w.split(v, &o)
			continue
		}
		c, ok := w.chooseCheck()
		if !ok {
			w.splitNeighbours(&o)
			return
		}
		w.splitRow(c, &o)
		if !w.canStayBad(c) {
			return
		}
		w.settle(c)
	}
}

// split counts the solutions that hold a free column, and then puts it out.
func (w *walker) split(v int32, o *outlook) {
	if w.mayJoin(v, o) {
		w.try(v)
	}
	w.bar(v)
}

// splitRow leaves a check with no free column.
func (w *walker) splitRow(c int32, o *outlook) {
	for _, v := range w.H.Rows[c] {
		if w.score[v] >= 2 {
			w.split(v, o)
		}
	}
	for _, v := range w.H.Rows[c] {
		if w.isFree(v) {
			w.split(v, o)
		}
	}
}

// splitNeighbours leaves the set with no free neighbour, so that no larger one is connected.
func (w *walker) splitNeighbours(o *outlook) {
	for _, v := range w.set {
		for _, c := range w.H.Columns[v] {
			w.splitRow(c, o)
		}
	}
}
