import Ccm.Search.Plan

/-! Tests one set against the definitions. -/

namespace Ccm
open List

namespace Graph
variable {H : Matrix} (G : Graph H) {S : List Nat} {degree : Nat → Nat}

def touch (u v : Nat) : Bool := (G.column u).any fun c => (G.column v).contains c

theorem touch_iff {u v : Nat} : G.touch u v ↔ ∃ c ∈ H.checks, H.one c u ∧ H.one c v := by
  have := G.within
  simp only [touch, ← Array.any_toList, any_eq_true, Array.contains_iff_mem, ← Array.mem_toList_iff, mem_column, Matrix.mem_checks]
  grind

/-- Whether chains of shared checks lead from the frontier to all the rest. -/
def spreads : (frontier rest : List Nat) → Bool
  | [], rest => rest.isEmpty
  | u :: frontier, rest =>
    let parts := rest.partition (G.touch u)
    spreads (parts.1 ++ frontier) parts.2
termination_by frontier rest => frontier.length + rest.length
decreasing_by
  have := (filter_append_perm (G.touch u) rest).length_eq
  simp [Function.comp_def] at *; omega

theorem spreads_iff {frontier rest : List Nat} (nodup : (frontier ++ rest).Nodup) : G.spreads frontier rest ↔
    ∀ left : Nat → Bool, (∀ u ∈ frontier ++ rest, ∀ v ∈ rest, left u → G.touch u v → left v) →
      (∀ u ∈ frontier, left u) → ∀ v ∈ rest, left v := by
  fun_induction spreads with
  | case1 rest =>
    exact ⟨by simp +contextual, fun h => by simpa [eq_nil_iff_forall_not_mem] using h (fun _ => false)⟩
  | case2 u frontier rest parts ih =>
    have near (v) : v ∈ parts.1 ↔ v ∈ rest ∧ G.touch u v := by simp [parts]
    have far (v) : v ∈ parts.2 ↔ v ∈ rest ∧ ¬ G.touch u v := by simp [parts]
    have all : parts.1 ++ parts.2 ~ rest := by simpa [parts, Function.comp_def] using filter_append_perm (G.touch u) rest
    rw [cons_append, nodup_cons] at nodup
    rw [ih (((perm_append_comm.append_right _).trans (append_assoc .. ▸ all.append_left frontier)).nodup_iff.2 nodup.2)]
    have notIn : u ∉ rest := fun h => nodup.1 (mem_append_right _ h)
    clear ih all nodup; clear_value parts
    refine ⟨fun h left closed start => ?_, fun h left closed start => ?_⟩
    · have := h left (by grind) (by grind); grind
    · have := h (fun x => x = u || left x) (by grind) (by grind); grind

def isConnected : List Nat → Bool
  | [] => true
  | u :: rest => G.spreads [u] rest

theorem isConnected_iff (nodup : S.Nodup) : G.isConnected S ↔ H.Connected S := by
  cases S with
  | nil => simp [isConnected, Matrix.Connected]
  | cons u rest =>
    have comm (u v) : G.touch u v → G.touch v u := by simp only [touch_iff]; grind
    simp only [isConnected, G.spreads_iff (frontier := [u]) nodup, Matrix.Connected, ← G.touch_iff]
    refine ⟨fun h left some other => Classical.byContradiction fun none => ?_, fun h left closed start v hv => ?_⟩
    · have same : ∀ x ∈ u :: rest, ∀ y ∈ u :: rest, G.touch x y → left x = left y := fun x hx y hy touch => by
        cases a : left x <;> cases b : left y <;> try rfl
        · exact absurd ⟨y, hy, x, hx, b, by simp [a], comm _ _ touch⟩ none
        · exact absurd ⟨x, hx, y, hy, a, by simp [b], touch⟩ none
      have := h (fun x => left x == left u) (fun x hx y hy side touch => same x hx y (mem_cons_of_mem _ hy) touch ▸ side) (by simp)
      clear h none same comm; grind
    · refine Classical.byContradiction fun out => ?_
      have ⟨x, hx, y, hy, a, b, touch⟩ := h left ⟨u, by simp, start u (by simp)⟩ ⟨v, mem_cons_of_mem _ hv, out⟩
      rcases mem_cons.1 hy with rfl | hy
      · exact b (start _ (by simp))
      · exact b (closed x hx y hy a touch)

/-- `degree` is right on all checks of the matrix. -/
def Degrees (H : Matrix) (S : List Nat) (degree : Nat → Nat) : Prop := ∀ c < H.rows, degree c = H.degree S c

/-- How many checks of `v` have a degree with the property. -/
@[inline] def countAt (degree : Nat → Nat) (property : Nat → Bool) (v : Nat) : Nat :=
  (G.column v).foldl (fun k c => if property (degree c) then k + 1 else k) 0

theorem countAt_eq (right : Degrees H S degree) {property : Nat → Bool} {v : Nat} :
    G.countAt degree property v = (H.checksOf v).countP fun c => property (H.degree S c) := by
  have (l : List Nat) (k : Nat) : l.foldl (fun k c => if property (degree c) then k + 1 else k) k =
      k + l.countP fun c => property (degree c) := by
    induction l generalizing k <;> grind
  rw [countAt, ← Array.foldl_toList, this, column_eq, Nat.zero_add]
  exact countP_congr fun c hc => by rw [right c (Matrix.mem_checksOf.1 hc).1]

/-- Whether no check of the set has a degree with the property. -/
@[inline] def avoids (degree : Nat → Nat) (property : Nat → Bool) (S : List Nat) : Bool :=
  S.all fun v => G.countAt degree property v = 0

theorem avoids_iff (right : Degrees H S degree) {property : Nat → Bool} (zero : ¬ property 0) :
    G.avoids degree property S ↔ ∀ c ∈ H.checks, ¬ property (H.degree S c) := by
  simp only [avoids, G.countAt_eq right, all_eq_true, decide_eq_true_eq, countP_eq_zero, Matrix.mem_checksOf, Matrix.mem_checks]
  refine ⟨fun h c hc has => ?_, fun h v _ c hc => h c hc.1⟩
  obtain ⟨v, mem, one⟩ := Matrix.degree_pos.1 (show 0 < H.degree S c by grind)
  exact h v mem c ⟨hc, one⟩ has

@[inline] def absorbs (degree : Nat → Nat) (v : Nat) : Bool := 2 * G.countAt degree (· % 2 = 1) v < (G.column v).size

theorem absorbs_iff (right : Degrees H S degree) {v : Nat} : G.absorbs degree v ↔ H.oddAt S v < H.evenAt S v := by
  rw [absorbs, G.countAt_eq right, size_column, ← Matrix.oddAt, ← Matrix.odd_add_even (S := S), decide_eq_true_eq]; omega

@[inline] def isOfKind (degree : Nat → Nat) (S : List Nat) : Kind → Bool
  | .absorbing => S.all (G.absorbs degree)
  | .leafless => S.all fun v => 2 ≤ G.countAt degree (· % 2 = 0) v
  | .trapping => true
  | .stopping => G.avoids degree (· = 1) S
  | .codeword => G.avoids degree (· % 2 = 1) S

theorem isOfKind_iff (right : Degrees H S degree) {kind : Kind} : G.isOfKind degree S kind ↔ H.OfKind S kind := by
  cases kind <;> simp [isOfKind, Matrix.OfKind, G.absorbs_iff right, G.countAt_eq right, G.avoids_iff right,
    Matrix.evenAt, Matrix.oddChecks]

@[specialize] def oddList (degree : Nat → Nat) : List Nat → List Nat
  | [] => []
  | v :: S =>
    let known := oddList degree S
    (G.column v).toList.filter (fun c => degree c % 2 = 1 && !known.contains c) ++ known

theorem oddList_perm (right : Degrees H S degree) : G.oddList degree S ~ H.checks.filter (H.degree S · % 2 = 1) := by
  have (S : List Nat) : (G.oddList degree S).Nodup ∧ ∀ c, c ∈ G.oddList degree S ↔ degree c % 2 = 1 ∧ ∃ v ∈ S, H.one c v := by
    induction S with
    | nil => simp [oddList]
    | cons v S ih =>
      refine ⟨nodup_append.2 ⟨G.nodup_column.filter _, ih.1, by grind⟩, fun c => ?_⟩
      simp only [oddList, mem_append, mem_filter, mem_column]; grind
  refine (perm_ext_iff_of_nodup (this S).1 (nodup_range.filter _)).2 fun c => ?_
  have := (this S).2 c; have := right c; have := G.within c; have := @Matrix.degree_pos H S c
  grind

end Graph

structure Verdict where
  b : Nat
  (elementary fully : Bool)

namespace Plan
variable (p : Plan) {S : List Nat} {degree : Nat → Nat}

/-- There is none for a set that is not wanted. It takes the budget for granted. -/
@[specialize] def judge (degree : Nat → Nat) (S : List Nat) : Option Verdict :=
  if !p.graph.isOfKind degree S p.kind then none else
  let elementary := p.graph.avoids degree (2 < ·) S
  if (elementary || !p.elementaryOnly) && p.graph.isConnected S && p.basis.all (reduce · (vector S) != 0) then
    let odd := p.graph.oddList degree S
    some { elementary
           b := if p.byClass then odd.length else 0
           fully := !p.hasEmpty && odd.all fun c => (p.graph.row c).all (p.graph.absorbs degree) }
  else none

/-- A column on no odd check has more even ones, unless it has none at all. -/
theorem fully_iff (right : Graph.Degrees p.H S degree) :
    (!p.hasEmpty && (p.graph.oddList degree S).all fun c => (p.graph.row c).all (p.graph.absorbs degree)) ↔
        p.H.FullyAbsorbing S := by
  simp only [Bool.and_eq_true, Bool.not_eq_true', ← Bool.not_eq_true, p.hasEmpty_spec, ← Array.all_toList, all_eq_true,
    (p.graph.oddList_perm right).mem_iff, p.graph.mem_row, p.graph.absorbs_iff right, mem_filter, Matrix.mem_checks]
  refine ⟨fun ⟨heavy, all⟩ v hv => ?_, fun all => ⟨fun ⟨v, hv, zero⟩ => ?_, fun c _ v one => all v (Matrix.below_of_one one)⟩⟩
  · have := @Matrix.odd_add_even p.H S v
    rcases Nat.eq_zero_or_pos (p.H.oddAt S v) with none | some
    · grind
    · obtain ⟨c, hc, odd⟩ := countP_pos_iff.1 some
      rw [Matrix.mem_checksOf] at hc
      exact all c ⟨hc.1, odd⟩ v hc.2
  · have := @Matrix.odd_add_even p.H S v; have := all v hv; omega

theorem judge_spec (right : Graph.Degrees p.H S degree) (nodup : S.Nodup) (within : p.H.bad p.kind S < p.limit S.length) :
    match p.judge degree S with
    | none => ¬ p.Wants S
    | some verdict => p.Wants S ∧ verdict.b = (if p.byClass then p.H.oddChecks S else 0) ∧
      (verdict.elementary ↔ p.H.Elementary S) ∧ (verdict.fully ↔ p.H.FullyAbsorbing S) := by
  have elementary : p.graph.avoids degree (2 < ·) S ↔ p.H.Elementary S := by
    simp [p.graph.avoids_iff right, Matrix.Elementary]
  have b : (p.graph.oddList degree S).length = p.H.oddChecks S := by
    rw [(p.graph.oddList_perm right).length_eq, ← countP_eq_length_filter]; rfl
  have wants : p.Wants S ↔ p.graph.isOfKind degree S p.kind ∧
      ((p.graph.avoids degree (2 < ·) S || !p.elementaryOnly) && p.graph.isConnected S &&
          p.basis.all (reduce · (vector S) != 0)) := by
    simp only [Bool.and_eq_true, Bool.or_eq_true, p.graph.isOfKind_iff right, elementary,
      p.graph.isConnected_iff nodup, p.basis_spec]
    exact ⟨fun h => ⟨h.ofKind, ⟨by have := h.elementary; grind, h.connected⟩, h.counts⟩,
      fun ⟨a, ⟨b, c⟩, d⟩ => ⟨within, c, a, by grind, d⟩⟩
  rw [wants, judge, ← elementary, ← p.fully_iff right, ← b]
  cases p.graph.isOfKind degree S p.kind
  · simp
  · simp only [Bool.not_true, Bool.false_eq_true, if_false, true_and]
    generalize ((p.graph.avoids degree (2 < ·) S || !p.elementaryOnly) && _ && _) = passes
    cases passes <;> simp

end Plan

end Ccm
