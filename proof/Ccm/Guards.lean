import Ccm.Math.Question
import Ccm.Search.RowSpace

/-!
A wrong definition proves nothing. So each one of the statement is tried here on a set that should
meet it and on a near miss. Lean's kernel works them out, with no help from the search.
-/

namespace Ccm.Guards
open List Matrix

section
variable {H : Matrix} {S : List Nat}

instance {kind : Kind} : Decidable (H.OfKind S kind) := by cases kind <;> unfold OfKind <;> infer_instance
instance : Decidable (H.Elementary S) := by unfold Elementary; infer_instance
instance : Decidable (H.FullyAbsorbing S) := by unfold FullyAbsorbing; infer_instance

/-- By trying every cut. -/
instance : Decidable (H.Connected S) :=
  decidable_of_iff (∀ L ∈ subsets S, (∃ u ∈ S, u ∈ L) → (∃ v ∈ S, v ∉ L) →
      ∃ u ∈ S, ∃ v ∈ S, u ∈ L ∧ v ∉ L ∧ ∃ c ∈ H.checks, H.one c u ∧ H.one c v) <| by
    refine ⟨fun h left ⟨u, hu, a⟩ ⟨v, hv, b⟩ => ?_, fun h L _ => by simpa only [decide_eq_true_eq] using h (· ∈ L)⟩
    have ⟨u, hu, v, hv, a, b, shared⟩ := h (S.filter left) (mem_subsets.2 filter_sublist) ⟨u, hu, by simp [*]⟩ ⟨v, hv, by simp [*]⟩
    exact ⟨u, hu, v, hv, (mem_filter.1 a).2, fun yes => b (mem_filter.2 ⟨hv, yes⟩), shared⟩

/-- By trying every set. -/
instance {k : Nat} {property : List Nat → Prop} [DecidablePred property] : Decidable (H.Exactly k property) :=
  decidable_of_iff _ exactly_iff.symm

instance {kind : Kind} {elementaryOnly : Bool} {list : List Class} :
    Decidable (Claim.classes H kind elementaryOnly list).Holds := by
  unfold Claim.Holds; infer_instance

instance {property : List Nat → Prop} [DecidablePred property] : Decidable (∀ S, H.IsSet S → property S) :=
  decidable_of_iff (∀ S ∈ subsets (range H.columns.length), H.IsSet S → property S)
    ⟨fun h S isSet => h S isSet.mem_subsets isSet, fun h S _ => h S⟩

instance {kind : Kind} {weight count : Nat} : Decidable (Claim.lightest H kind none weight count).Holds :=
  decidable_of_iff ((∀ S, H.IsSet S → H.OfKind S kind → weight ≤ S.length) ∧
    H.Exactly count fun S => H.OfKind S kind ∧ S.length = weight) (by simp [Claim.Holds])

end

/-- The array code with `r` rows of `p` by `p` circulants. -/
def arrayCode (p r : Nat) : Matrix := ⟨r * p, (range (p * p)).map fun v => (range r).map fun i => i * p + (v + i * (v / p)) % p⟩

def A := arrayCode 5 3

/-- The (4,2) absorbing set of column weight 3: four columns, of which all pairs but one share a check. -/
theorem absorbs : A.IsSet [0, 17, 20, 22] ∧ A.OfKind [0, 17, 20, 22] .absorbing ∧ A.oddChecks [0, 17, 20, 22] = 2 := by decide
theorem is_plain : A.Connected [0, 17, 20, 22] ∧ A.Elementary [0, 17, 20, 22] ∧ A.FullyAbsorbing [0, 17, 20, 22] := by decide

/-- With 2 in place of 22 it is still connected, but that column has only one even check. -/
theorem near_miss : A.Connected [0, 2, 17, 20] ∧ A.OfKind [0, 2, 17, 20] .trapping ∧ A.oddChecks [0, 2, 17, 20] = 4 := by decide
theorem near_miss_fails : ¬ A.OfKind [0, 2, 17, 20] .absorbing ∧ ¬ A.OfKind [0, 2, 17, 20] .leafless := by decide

/-- Without 22 it is a (3,3) absorbing set, and 22 is on two of its odd checks. -/
theorem not_fully : A.OfKind [0, 17, 20] .absorbing ∧ ¬ A.FullyAbsorbing [0, 17, 20] := by decide

/-- With a fourth row those columns have two odd checks and two even ones. A tie does not absorb. -/
theorem tie : (arrayCode 5 4).OfKind [0, 17, 20] .leafless ∧ ¬ (arrayCode 5 4).OfKind [0, 17, 20] .absorbing := by decide

/-- Two pairs, in which no column is alone; and a chain, whose ends share nothing. -/
theorem pairs : A.Connected [0, 8] ∧ A.Connected [1, 6] ∧ ¬ A.Connected [0, 1, 6, 8] := by decide
theorem chain : A.Connected [0, 2, 17] ∧ ¬ A.Connected [0, 2] := by decide

theorem sets : ¬ A.IsSet [] ∧ ¬ A.IsSet [0, 0] ∧ ¬ A.IsSet [1, 0] ∧ ¬ A.IsSet [25] ∧ A.IsSet [24] := by decide

/-- The (7,4) Hamming code. Its weight enumerator is 1 + 7x³ + 7x⁴ + x⁷. -/
def hamming : Matrix := ⟨3, [[0], [1], [0, 1], [2], [0, 2], [1, 2], [0, 1, 2]]⟩

theorem word : hamming.OfKind [0, 1, 2] .codeword ∧ ¬ hamming.OfKind [0, 1, 3] .codeword := by decide
theorem stopping : hamming.OfKind [2, 4, 6] .stopping ∧ ¬ hamming.OfKind [2, 4, 6] .codeword ∧ ¬ hamming.Elementary [2, 4, 6] := by
  decide
theorem not_stopping : ¬ hamming.OfKind [2, 6] .stopping := by decide

theorem distance : (Claim.lightest hamming .codeword none 3 7).Holds ∧ (Claim.lightest hamming .codeword none 2 0).Holds := by
  decide +kernel
theorem wrong_count : ¬ (Claim.lightest hamming .codeword none 3 6).Holds ∧ ¬ (Claim.lightest hamming .codeword none 3 8).Holds := by
  decide +kernel

/-- There are 7 words of weight 4, but they are not the lightest. -/
theorem not_lightest : ¬ (Claim.lightest hamming .codeword none 4 7).Holds := by decide +kernel

/-- Each word is an absorbing set with b = 0. Three of those of weight 4 are the rows, and so not elementary. -/
theorem counts : (Claim.classes hamming .absorbing false [⟨2, 0, 0, 0, 0⟩, ⟨4, 0, 7, 4, 7⟩]).Holds ∧
    (Claim.classes hamming .absorbing true [⟨4, 0, 4, 4, 4⟩]).Holds := by decide +kernel

/-- A code that has such sets is not free of them. -/
theorem not_free : ¬ (Claim.classes hamming .absorbing false [⟨3, 0, 0, 0, 0⟩]).Holds := by decide +kernel

/-- Modulo its own rows, the Hamming code is Steane's quantum code. Its first two rows add up to a word of weight 4. -/
theorem sum_of_rows : hamming.SumOfRows [0, 1, 4, 5] := ((Graph.of hamming).get (by decide)).basis_spec.1 (by decide +kernel)
theorem no_sum_of_rows : ¬ hamming.SumOfRows [0, 1, 2] := mt ((Graph.of hamming).get (by decide)).basis_spec.2 (by decide +kernel)

end Ccm.Guards
