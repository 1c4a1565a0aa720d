import Ccm.Math.Bound

/-! The lightest codewords and stopping sets are connected, also modulo a second matrix. -/

namespace Ccm.Matrix
open List
variable {H G : Matrix} {S : List Nat} {kind : Kind}

theorem ofKind_iff_bad (h : kind = .codeword ∨ kind = .stopping) : H.OfKind S kind ↔ H.bad kind S = 0 := by
  rcases h with rfl | rfl <;> simp [OfKind, bad, oddChecks, Kind.isBad, Kind.isStopping]

theorem SumOfRows.of_parts {left : Nat → Bool} :
    G.SumOfRows (S.filter left) → G.SumOfRows (S.filter (!left ·)) → G.SumOfRows S := by
  rintro ⟨R, sub, all⟩ ⟨R', sub', all'⟩
  refine ⟨R ++ R', append_subset.2 ⟨sub, sub'⟩, fun v => ?_⟩
  have := all v; have := all' v
  simp only [countP_append, mem_filter] at *
  grind

/-- A part that shares no check with the rest has no bad check that the whole has not. -/
theorem bad_filter {left : Nat → Bool} (good : H.bad kind S = 0)
    (apart : ∀ u ∈ S, ∀ v ∈ S, ∀ c ∈ H.checks, H.one c u → H.one c v → left u = left v) :
    H.bad kind (S.filter left) = 0 := by
  simp only [bad, countP_eq_zero] at *
  intro c hc isBad
  obtain ⟨u, mem, on⟩ := degree_pos.1 (show 0 < H.degree (S.filter left) c by have := Kind.odd_of_bad isBad; omega)
  have : H.degree (S.filter left) c = H.degree S c := by
    rw [degree, countP_filter]; exact countP_congr (by grind)
  exact good c hc (this ▸ isBad)

theorem exists_lighter {modulo : Option Matrix} (isSet : H.IsSet S) (good : H.bad kind S = 0)
    (counts : ∀ G ∈ modulo, ¬ G.SumOfRows S) (cut : ¬ H.Connected S) :
    ∃ P, H.IsSet P ∧ H.bad kind P = 0 ∧ (∀ G ∈ modulo, ¬ G.SumOfRows P) ∧ P.length < S.length := by
  obtain ⟨left, cut⟩ := Classical.not_forall.1 cut
  simp only [Classical.not_imp] at cut
  obtain ⟨some, other, none⟩ := cut
  have apart : ∀ u ∈ S, ∀ v ∈ S, ∀ c ∈ H.checks, H.one c u → H.one c v → left u = left v := by
    intro u hu v hv c hc one two
    cases a : left u <;> cases b : left v <;> try rfl
    · exact absurd ⟨v, hv, u, hu, b, by simp [a], c, hc, two, one⟩ none
    · exact absurd ⟨u, hu, v, hv, a, by simp [b], c, hc, one, two⟩ none
  have part (p : Nat → Bool) (some : ∃ u ∈ S, p u) : H.IsSet (S.filter p) :=
    ⟨by simpa using some, isSet.2.1.filter _, fun v hv => isSet.2.2 v (mem_filter.1 hv).1⟩
  by_cases h : ∀ G ∈ modulo, ¬ G.SumOfRows (S.filter left)
  · exact ⟨_, part left some, bad_filter good apart, h, length_filter_lt_length_iff_exists.2 other⟩
  · refine ⟨_, part (!left ·) (by simpa using other), bad_filter good (by simpa using apart), fun G mem right => ?_,
      length_filter_lt_length_iff_exists.2 (by simpa using some)⟩
    obtain rfl := Option.mem_def.1 mem
    exact counts G rfl (.of_parts (by simpa using h) right)

end Ccm.Matrix
