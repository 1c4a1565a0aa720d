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
variable (p : Plan) (crew : Crew) (t : Nat) {q : Question}

/-- Counts the solutions that are larger than the node's single column. Its sets count for `unit * share`. -/
def secondCases (symmetries : List (Symmetry q)) (unit : Nat) (share : List Nat → Nat) : List Nat → Node → Flags → Work → Work
  | [], node, free, w => p.descend crew t p.limits.size node free w
  | v :: seconds, node, free, w =>
    match Orbit.of symmetries free v with
    | none => secondCases symmetries unit share seconds node free w
    | some K =>
      let weighted := { node with share := fun S => factor unit K.size K.has S * share S }
      secondCases symmetries unit share seconds node K.after <|
        p.enter crew t (p.descend crew t p.limits.size) weighted v (free.clear v) w

/-- Whether the choice of `v` from its orbit has left the symmetry unbroken. -/
def isUnbroken (K : Orbit) (free : Flags) (v : Nat) (g : Symmetry q) : Bool :=
  image g.images v = v &&
    (range p.n).all fun u => (!free.has u || free.has (image g.images u)) && (!K.has u || K.has (image g.images u))

/-- Also tells whether a column is left. `waiting` has the free columns and maybe others, the lightest first. -/
def firstCases (symmetries : List (Symmetry q)) (unit : Nat) :
    List (Case (Symmetry q)) → (waiting : List Nat) → Flags → Work → Work × Bool
  | [], waiting, free, w => (w, waiting.any free.has)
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
        p.enter crew t (p.secondCases crew t unbroken unit share c.seconds.toList) root c.column (free.clear c.column) w

/-- All that thread `t` does. -/
def walk (symmetries : List (Symmetry q)) (cases : List (Case (Symmetry q))) : Work × Bool :=
  let waiting := (range p.n).mergeSort fun u v => (p.graph.column u).size ≤ (p.graph.column v).size
  p.firstCases crew t symmetries p.unit cases waiting (.below p.n) ⟨.replicate p.n 0, .replicate p.H.rows 0, {}⟩

variable {p crew t} {symmetries : List (Symmetry p.toQuestion)} {ts : List Nat} {free : Flags} {W : Nat → Work}

theorem secondCases_spec {share : List Nat → Nat} {seconds : List Nat} {node : Node} (unordered : Unordered (share ·))
    (shares : node.share = fun S => p.unit * share S) (respects : Respects symmetries free node.set share)
    (staffs : crew.Staffs ts node.set.length) (valid : node.Valid p free.has) (some : node.set ≠ [])
    (at_ : ∀ t, (W t).At p node.set) :
    p.Grown ts node.set node.share (free, W) fun t => p.secondCases crew t symmetries p.unit share seconds node free (W t) := by
  induction seconds generalizing free W with
  | nil => exact descend_spec (by omega) staffs valid some at_
  | cons v seconds ih =>
    cases found : Orbit.of symmetries free v <;> simp only [secondCases, found]
    · exact ih respects valid at_
    rename_i K
    have ⟨isFree, less, respects, parts⟩ := Orbit.of_spec found respects valid.fresh unordered
    have ⟨at_, counted⟩ := enter_spec (node := { node with share := fun S => factor p.unit K.size K.has S * share S })
      (below := fun t => p.descend crew t p.limits.size) staffs
      { valid with share := unordered_times unordered_factor unordered } isFree at_
      fun ts staffs child W set _ valid at_ => descend_spec (by omega) (set ▸ staffs) valid (by simp [set]) at_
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

theorem firstCases_spec {cases : List (Case (Symmetry p.toQuestion))} {waiting : List Nat}
    (covered : (p.firstCases crew 0 symmetries p.unit cases waiting free (W 0)).2 = false) (staffs : crew.Staffs ts 0)
    (respects : Respects symmetries free [] fun _ => p.unit) (waits : ∀ u, free.has u → u < p.n ∧ u ∈ waiting)
    (sorted : waiting.Pairwise (p.H.weight · ≤ p.H.weight ·)) (at_ : ∀ t, (W t).At p []) (key : Key) :
    tallied ts (fun t => (p.firstCases crew t symmetries p.unit cases waiting free (W t)).1) key =
      p.worth ts [] (fun _ => p.unit * p.unit) key (free, W) := by
  induction cases generalizing waiting free W with
  | nil =>
    rw [worth, total_alone fun T picks _ => eq_nil_iff_forall_not_mem.2 fun u hu =>
      any_eq_false.1 covered u (waits u (picks.free u hu)).2 (picks.free u hu)]
    simp [firstCases, value, Question.hits, Question.Files]
  | cons c cases ih =>
    let left := waiting.dropWhile (!free.has ·)
    replace sorted : left.Pairwise _ := sorted.sublist (dropWhile_sublist _)
    replace waits : ∀ u, free.has u → u < p.n ∧ u ∈ left := fun u hu => ⟨(waits u hu).1, by
      have (l : List Nat) : u ∈ l → u ∈ l.dropWhile (!free.has ·) := by
        induction l <;> grind [dropWhile_cons]
      exact this _ (waits u hu).2⟩
    cases found : Orbit.of symmetries free c.column <;> simp only [firstCases, found] at covered ⊢
    · exact ih covered respects waits sorted at_
    rename_i K
    let share := factor p.unit K.size K.has
    let root : Node := ⟨[], 0, 0, #[], [], (p.graph.column (left.headD 0)).size, fun S => p.unit * share S⟩
    have fresh : ∀ u, free.has u → u < p.n ∧ u ∉ [] := fun u hu => ⟨(waits u hu).1, not_mem_nil⟩
    have ⟨isFree, less, respects, parts⟩ := Orbit.of_spec found respects fresh fun _ _ _ => rfl
    have valid : root.Valid p free.has :=
      { nodup := nodup_nil, size := rfl, fresh, distinct := nodup_nil, settled := by simp [root]
        bad := by simp [root, Matrix.bad_nil]
        closers := by simp [root, Matrix.gain_nil]
        share := unordered_times (fun _ _ _ => rfl) unordered_factor
        lightest := fun u hu => by
          obtain ⟨x, l, same⟩ := exists_cons_of_ne_nil (ne_nil_of_mem (waits u hu).2)
          simp only [root, Graph.size_column, same, headD_cons]
          rcases mem_cons.1 (same ▸ (waits u hu).2) with rfl | later
          · exact Nat.le_refl _
          · rw [same, pairwise_cons] at sorted; exact sorted.1 u later }
    have ⟨at_, counted⟩ := enter_spec (node := root) staffs valid isFree at_
      (below := fun t => p.secondCases crew t (c.symmetries.filter (p.isUnbroken K free c.column)) p.unit share c.seconds.toList)
      fun ts staffs child W set shares valid at_ =>
        secondCases_spec unordered_factor shares (set ▸ respects_unbroken) (set ▸ staffs) valid (by simp [set]) at_
    refine (ih covered respects (fun u hu => waits u (less u hu)) sorted at_).trans ?_
    simp only [worth, counted, parts]
    simp only [root, share, Nat.mul_comm]; omega

theorem walk_spec {cases : List (Case (Symmetry p.toQuestion))} (covered : (p.walk crew 0 symmetries cases).2 = false)
    (staffs : crew.Staffs ts 0) (key : Key) :
    tallied ts (fun t => (p.walk crew t symmetries cases).1) key =
      (p.unit * p.unit : Nat) * total p.n (fun _ => true) [] (p.hits · key) := by
  have all : (range p.n).filter (Flags.below p.n).has = (range p.n).filter fun _ => true :=
    filter_congr fun u hu => Flags.has_below.2 (mem_range.1 hu)
  refine (firstCases_spec (W := fun _ => _) covered staffs
    ⟨fun g _ u => Bool.eq_iff_iff.2 (by simp only [Flags.has_below, g.permutes.below]), fun _ _ => rfl, fun _ _ _ => rfl⟩
    (by simp [Flags.has_below])
    ((pairwise_mergeSort (by grind) (by grind) _).imp (by simp [Graph.size_column]))
    (fun _ => ⟨Tabulates.replicate.congr fun _ _ => Matrix.gain_nil.symm, .replicate⟩) key).trans ?_
  simp only [worth, total, over, all, value, mul_sum]
  simp [tallied, Tally.get, sum_const]

end Ccm.Plan
