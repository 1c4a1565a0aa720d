import Ccm.Search.Graph

/-! Whether a set is a sum of rows, by Gaussian elimination. A vector over GF(2) is the bits of a number. -/

namespace Ccm
open List

def vector (S : List Nat) : Nat := S.foldr (fun v x => x ||| 1 <<< v) 0

theorem testBit_vector {S : List Nat} {v : Nat} : (vector S).testBit v = decide (v ∈ S) := by
  induction S with
  | nil => simp [vector]
  | cons u S ih => rw [vector, foldr_cons, ← vector, Nat.testBit_or, ih, Nat.one_shiftLeft, Nat.testBit_two_pow]; grind

/-- A vector of a basis, and the place at which it clears a one. -/
structure Pivot where
  (place vector : Nat)

/-- Clears the places of the basis, from its last vector to its first. -/
def reduce (basis : List Pivot) (x : Nat) : Nat :=
  basis.foldr (fun b x => if x.testBit b.place then x ^^^ b.vector else x) x

def eliminate (rows : List Nat) : List Pivot :=
  rows.foldr (init := []) fun row basis =>
    let rest := reduce basis row
    if rest = 0 then basis else ⟨rest.log2, rest⟩ :: basis

variable {H : Matrix}

section
variable {basis : List Pivot} {x y : Nat}

theorem reduce_cons {b : Pivot} :
    reduce (b :: basis) x = if (reduce basis x).testBit b.place then reduce basis x ^^^ b.vector else reduce basis x := rfl

theorem reduce_xor : reduce basis (x ^^^ y) = reduce basis x ^^^ reduce basis y := by
  induction basis with
  | nil => rfl
  | cons b basis ih =>
    simp only [reduce_cons, ih, Nat.testBit_xor]
    refine Nat.eq_of_testBit_eq fun i => ?_
    cases (reduce basis x).testBit b.place <;> cases (reduce basis y).testBit b.place <;> simp <;> grind

theorem reduce_zero : reduce basis 0 = 0 := by simpa using @reduce_xor basis 0 0

theorem reduce_row {rows : List Nat} (mem : x ∈ rows) : reduce (eliminate rows) x = 0 := by
  induction rows with
  | nil => simp at mem
  | cons row rows ih =>
    rw [eliminate, foldr_cons, ← eliminate]
    dsimp only
    rcases mem_cons.1 mem with rfl | mem <;> split
    · assumption
    · simp [reduce_cons, Nat.testBit_log2 ‹_›]
    · exact ih mem
    · simp [reduce_cons, ih mem]

def Spans (H : Matrix) (x : Nat) : Prop := ∃ R ⊆ H.checks, ∀ v, x.testBit v ↔ R.countP (H.one · v) % 2 = 1

theorem Spans.xor : Spans H x → Spans H y → Spans H (x ^^^ y) := by
  rintro ⟨R, sub, all⟩ ⟨R', sub', all'⟩
  refine ⟨R ++ R', append_subset.2 ⟨sub, sub'⟩, fun v => ?_⟩
  have := all v; have := all' v
  simp only [countP_append, Nat.testBit_xor]; grind

theorem spans_reduce (all : ∀ b ∈ basis, Spans H b.vector) : Spans H (reduce basis x) ↔ Spans H x := by
  induction basis with
  | nil => rfl
  | cons b basis ih =>
    rw [forall_mem_cons] at all
    rw [reduce_cons, ← ih all.2]; split
    · exact ⟨fun h => by simpa [Nat.xor_assoc] using h.xor all.1, (·.xor all.1)⟩
    · rfl

theorem spans_eliminate {rows : List Nat} (all : ∀ x ∈ rows, Spans H x) : ∀ b ∈ eliminate rows, Spans H b.vector := by
  induction rows with
  | nil => simp [eliminate]
  | cons row rows ih =>
    rw [forall_mem_cons] at all
    rw [eliminate, foldr_cons, ← eliminate]
    dsimp only; split
    · exact ih all.2
    · exact forall_mem_cons.2 ⟨(spans_reduce (ih all.2)).2 all.1, ih all.2⟩

end

def Graph.basis (G : Graph H) : List Pivot := eliminate (H.checks.map fun c => vector (G.row c).toList)

theorem Graph.basis_spec (G : Graph H) {S : List Nat} : reduce G.basis (vector S) = 0 ↔ H.SumOfRows S := by
  have bits (c v : Nat) : (vector (G.row c).toList).testBit v = H.one c v := by
    simp only [testBit_vector, G.mem_row, Bool.decide_eq_true]
  have : H.SumOfRows S ↔ Spans H (vector S) := by simp [Matrix.SumOfRows, Spans, testBit_vector]
  rw [this]
  generalize vector S = x
  constructor
  · intro zero
    refine (spans_reduce (basis := G.basis) (spans_eliminate ?_)).1 (zero ▸ ⟨[], by simp, by simp⟩)
    exact forall_mem_map.2 fun c hc => ⟨[c], by simpa using hc, fun v => by rw [bits]; grind⟩
  · rintro ⟨R, sub, all⟩
    induction R generalizing x with
    | nil => rw [Nat.eq_of_testBit_eq (x := x) (y := 0) (by simpa using all), reduce_zero]
    | cons c R ih =>
      rw [cons_subset] at sub
      have rest := ih (x ^^^ vector (G.row c).toList) sub.2 fun v => by
        have := all v; rw [Nat.testBit_xor, bits]; grind
      have row : reduce G.basis (vector (G.row c).toList) = 0 := reduce_row (mem_map.2 ⟨c, sub.1, rfl⟩)
      simpa [reduce_xor, row] using rest

end Ccm
