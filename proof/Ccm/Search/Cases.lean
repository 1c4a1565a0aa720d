import Ccm.File.Certificate
import Ccm.Search.Orbits
import Ccm.Search.Walk

/-!
The top of the tree: a case for each orbit of first columns, and within it some for second columns.
The cases are hints. One that does not fit is passed over, and the count fails if a column is left.
-/

namespace Ccm
open List

namespace Plan
variable (p : Plan)

def enter : Enter := p.visit (p.descend p.limits.size)

/-- Counts the solutions that are larger than the node's single column. Its sets count for `unit * share`. -/
def secondCases (symmetries : List (Symmetry p.toQuestion)) (unit : Nat) (share : List Nat → Nat) : List Nat → Node → Flags → Work → Work
  | [], node, free, w => p.descend p.limits.size node free w
  | v :: seconds, node, free, w =>
    match Orbit.of symmetries free v with
    | none => secondCases symmetries unit share seconds node free w
    | some K => secondCases symmetries unit share seconds node K.after <|
      p.enter { node with share := fun S => factor unit K.size K.has S * share S } v (free.clear v) w

/-- Whether the choice of `v` from its orbit has left the symmetry unbroken. -/
def isUnbroken (K : Orbit) (free : Flags) (v : Nat) (g : Symmetry p.toQuestion) : Bool :=
  image g.images v = v && (range p.n).all fun u => (!free.has u || free.has (image g.images u)) && (!K.has u || K.has (image g.images u))

/-- `waiting` has the free columns and maybe others, the lightest first. -/
def firstCases (symmetries : List (Symmetry p.toQuestion)) (unit : Nat) :
    List (Case (Symmetry p.toQuestion)) → (waiting : List Nat) → Flags → Work → Option Work
  | [], waiting, free, w => if waiting.any free.has then none else some w
  | c :: cases, waiting, free, w =>
    let waiting := waiting.dropWhile (!free.has ·)
    match Orbit.of symmetries free c.column with
    | none => firstCases symmetries unit cases waiting free w
    | some K =>
      let share := factor unit K.size K.has
      let root : Node := { set := [], size := 0, bad := 0, closers := #[], settled := []
                           lightest := (p.graph.column (waiting.headD 0)).size, share := fun S => unit * share S }
      let unbroken := c.symmetries.filter (p.isUnbroken K free c.column)
      firstCases symmetries unit cases waiting K.after <|
        p.visit (p.secondCases unbroken unit share c.seconds.toList) root c.column (free.clear c.column) w

/-- The number of sets under each key, times `unit * unit`. -/
def count (symmetries : List (Symmetry p.toQuestion)) (cases : List (Case (Symmetry p.toQuestion))) : Option Tally :=
  let waiting := (range p.n).mergeSort fun u v => (p.graph.column u).size ≤ (p.graph.column v).size
  (p.firstCases symmetries p.unit cases waiting (.below p.n) ⟨.replicate p.n 0, .replicate p.H.rows 0, {}⟩).map (·.tally)

variable {p} {symmetries : List (Symmetry p.toQuestion)} {free : Flags} {w : Work}

theorem enter_spec {I : List Nat} : p.Enters p.enter I := by
  rintro node v free w rfl valid isFree at_
  exact visit_spec valid isFree at_ fun child w set _ valid at_ => descend_spec (by omega) valid (by simp [set]) at_

theorem secondCases_spec {share : List Nat → Nat} {seconds : List Nat} {node : Node} (unordered : Unordered (share ·))
    (shares : node.share = fun S => p.unit * share S) (respects : Respects symmetries free node.set share)
    (valid : node.Valid p free.has) (some : node.set ≠ []) (at_ : w.At p node.set) :
    p.Grown node.set node.share (free, w) (p.secondCases symmetries p.unit share seconds node free w) := by
  induction seconds generalizing free w with
  | nil => exact descend_spec (by omega) valid some at_
  | cons v seconds ih =>
    rw [secondCases]; split
    · exact ih respects valid at_
    rename_i K found
    have ⟨isFree, less, respects, parts⟩ := Orbit.of_spec found respects valid.fresh unordered
    have ⟨at_, counted⟩ := enter_spec { node with share := fun S => factor p.unit K.size K.has S * share S } v free w rfl
      { valid with share := unordered_times unordered_factor unordered } isFree at_
    refine Leads.grown ⟨at_, less, fun key => ?_⟩ (ih respects (valid.mono less) at_)
    simp only [worth, counted, shares, parts]; omega

theorem respects_unbroken {K : Orbit} {v : Nat} :
    Respects (symmetries.filter (p.isUnbroken K free v)) (free.clear v) [v] (factor p.unit K.size K.has) := by
  have (g) (mem : g ∈ symmetries.filter (p.isUnbroken K free v)) :
      image g.images v = v ∧ (∀ u, free.has (image g.images u) = free.has u) ∧ ∀ u, K.has (image g.images u) = K.has u := by
    have h := (mem_filter.1 mem).2
    simp only [isUnbroken, Bool.and_eq_true, decide_eq_true_eq, all_eq_true, mem_range] at h
    exact ⟨h.1, g.permutes.keeps fun u hu => by have := h.2 u hu; grind, g.permutes.keeps fun u hu => by have := h.2 u hu; grind⟩
  refine ⟨fun g hg u => ?_, fun g hg => by simp [(this g hg).1], fun g hg S => ?_⟩
  · have ⟨fixed, same, _⟩ := this g hg
    have := g.permutes.inj (u := u) (v := v)
    simp only [Flags.has_clear, without, same]; grind
  · simp only [factor, countP_map, Function.comp_def, (this g hg).2.2]

theorem firstCases_spec {cases : List (Case (Symmetry p.toQuestion))} {waiting : List Nat} {last : Work}
    (h : p.firstCases symmetries p.unit cases waiting free w = some last) (respects : Respects symmetries free [] fun _ => p.unit)
    (waits : ∀ u, free.has u → u < p.n ∧ u ∈ waiting) (sorted : waiting.Pairwise (p.H.weight · ≤ p.H.weight ·)) (at_ : w.At p [])
    (key : Key) : last.tally.get key = p.worth [] (fun _ => p.unit * p.unit) key (free, w) := by
  induction cases generalizing waiting free w with
  | nil =>
    simp only [firstCases, Option.ite_none_left_eq_some, any_eq_true, Option.some.injEq] at h
    rw [worth, total_alone fun T picks _ => eq_nil_iff_forall_not_mem.2 fun u hu => h.1 ⟨u, (waits u (picks.free u hu)).2, picks.free u hu⟩]
    simp [h.2, value, Question.hits, Question.Files]
  | cons c cases ih =>
    unfold firstCases at h; extract_lets +onlyGivenNames left at h
    replace sorted : left.Pairwise _ := sorted.sublist (dropWhile_sublist _)
    replace waits : ∀ u, free.has u → u < p.n ∧ u ∈ left := fun u hu => ⟨(waits u hu).1, by
      have (l : List Nat) : u ∈ l → u ∈ l.dropWhile (!free.has ·) := by
        induction l <;> grind [dropWhile_cons]
      exact this _ (waits u hu).2⟩
    clear_value left
    split at h
    · exact ih h respects waits sorted at_
    rename_i K found
    extract_lets share root unbroken at h
    have fresh : ∀ u, free.has u → u < p.n ∧ u ∉ [] := fun u hu => ⟨(waits u hu).1, not_mem_nil⟩
    have ⟨isFree, less, respects, parts⟩ := Orbit.of_spec found respects fresh fun _ _ _ => rfl
    have valid : root.Valid p free.has :=
      { nodup := nodup_nil, size := rfl, fresh, distinct := nodup_nil, settled := by simp [root]
        bad := by simp [root, Matrix.bad_nil]
        closers := by simp [root, Matrix.gain_nil]
        share := unordered_times (fun _ _ _ => rfl) unordered_factor
        lightest := fun u hu => by
          obtain ⟨x, l, rfl⟩ := exists_cons_of_ne_nil (ne_nil_of_mem (waits u hu).2)
          simp only [root, Graph.size_column, headD_cons]
          rcases mem_cons.1 (waits u hu).2 with rfl | later
          · exact Nat.le_refl _
          · exact rel_of_pairwise_cons sorted later }
    have ⟨at_, counted⟩ := visit_spec (below := p.secondCases unbroken p.unit share c.seconds.toList) valid isFree at_
      fun child w set shares valid at_ => secondCases_spec unordered_factor shares (set ▸ respects_unbroken) valid (by simp [set]) at_
    rw [ih h respects (fun u hu => waits u (less u hu)) sorted at_]
    simp only [worth, counted, parts]
    simp only [root, share, Nat.mul_comm]; omega

theorem count_spec {cases : List (Case (Symmetry p.toQuestion))} {tally : Tally} (h : p.count symmetries cases = some tally) (key : Key) :
    tally.get key = (p.unit * p.unit : Nat) * total p.n (fun _ => true) [] (p.hits · key) := by
  obtain ⟨last, ran, rfl⟩ := Option.map_eq_some_iff.1 h
  have all : (range p.n).filter (Flags.below p.n).has = (range p.n).filter fun _ => true :=
    filter_congr fun u hu => Flags.has_below.2 (mem_range.1 hu)
  rw [firstCases_spec ran
    ⟨fun g _ u => Bool.eq_iff_iff.2 (by simp only [Flags.has_below, g.permutes.below]), fun _ _ => rfl, fun _ _ _ => rfl⟩
    (by simp [Flags.has_below])
    ((pairwise_mergeSort (by grind) (by grind) _).imp (by simp [Graph.size_column]))
    ⟨Tabulates.replicate.congr fun _ _ => Matrix.gain_nil.symm, .replicate⟩]
  simp only [worth, total, over, all, value, mul_sum]
  simp [Tally.get]

end Ccm.Plan
