import Ccm.Math.Bound
import Ccm.Math.Orbit

/-! No property of a set changes under a symmetry, or with the order in which the set is written. -/

namespace Ccm.Matrix
open List

/-- To move the columns by `g` and the rows by `r` leaves the matrix as it is. -/
structure KeptBy (H : Matrix) (g r : Nat → Nat) : Prop where
  columns : Permutes H.columns.length g
  rows : Permutes H.rows r
  one : ∀ c v, H.one (r c) (g v) = H.one c v

theorem KeptBy.id {H : Matrix} : H.KeptBy id id := ⟨.id, .id, fun _ _ => rfl⟩

namespace KeptBy
variable {H : Matrix} {g r : Nat → Nat} {S S' : List Nat} (h : H.KeptBy g r) (image : S' ~ S.map g)
include h

theorem forall_checks {p : Nat → Prop} : (∀ c ∈ H.checks, p c) ↔ ∀ c ∈ H.checks, p (r c) := by
  simp only [mem_checks]
  refine ⟨fun all c hc => all _ (h.rows.below.2 hc), fun all c hc => ?_⟩
  obtain ⟨c, rfl⟩ := h.rows.onto c
  exact all c (h.rows.below.1 hc)

theorem countP_checksOf (p : Nat → Bool) (v : Nat) :
    (H.checksOf (g v)).countP p = (H.checksOf v).countP fun c => p (r c) := by
  simp only [checksOf, countP_filter, checks]
  rw [← h.rows.countP]; simp only [h.one]

include image

theorem degree (c : Nat) : H.degree S' (r c) = H.degree S c := by
  simp only [Matrix.degree, image.countP_eq, countP_map, Function.comp_def, h.one]

theorem oddChecks : H.oddChecks S' = H.oddChecks S := by
  rw [Matrix.oddChecks, checks, ← h.rows.countP]; simp only [h.degree image]; rfl

theorem bad {kind : Kind} : H.bad kind S' = H.bad kind S := by
  rw [Matrix.bad, checks, ← h.rows.countP]; simp only [h.degree image]; rfl

theorem oddAt (v : Nat) : H.oddAt S' (g v) = H.oddAt S v := by
  simp only [Matrix.oddAt, h.countP_checksOf, h.degree image]

theorem evenAt (v : Nat) : H.evenAt S' (g v) = H.evenAt S v := by
  simp only [Matrix.evenAt, h.countP_checksOf, h.degree image]

theorem ofKind {kind : Kind} : H.OfKind S' kind ↔ H.OfKind S kind := by
  cases kind <;> simp only [OfKind, image.mem_iff, forall_mem_map, h.oddAt image, h.evenAt image, h.oddChecks image]
  rw [h.forall_checks]; simp only [h.degree image]

theorem elementary : H.Elementary S' ↔ H.Elementary S := by
  rw [Elementary, h.forall_checks]; simp only [h.degree image]; rfl

theorem fullyAbsorbing : H.FullyAbsorbing S' ↔ H.FullyAbsorbing S := by
  refine ⟨fun all v hv => ?_, fun all v hv => ?_⟩
  · simpa only [h.oddAt image, h.evenAt image] using all _ (h.columns.below.2 hv)
  · obtain ⟨v, rfl⟩ := h.columns.onto v
    simpa only [h.oddAt image, h.evenAt image] using all v (h.columns.below.1 hv)

theorem connected : H.Connected S' ↔ H.Connected S := by
  have ex (p : Nat → Prop) : (∃ u ∈ S', p u) ↔ ∃ u ∈ S, p (g u) := by simp only [image.mem_iff]; grind
  have share (u v : Nat) : (∃ c ∈ H.checks, H.one c (g u) ∧ H.one c (g v)) ↔ ∃ c ∈ H.checks, H.one c u ∧ H.one c v := by
    have := not_congr (h.forall_checks (p := fun c => ¬ (H.one c (g u) ∧ H.one c (g v))))
    simpa [h.one] using this
  simp only [Connected, ex, share]
  refine ⟨fun all left => ?_, fun all left => all fun u => left (g u)⟩
  have back (u : Nat) : (h.columns.onto (g u)).choose = u := h.columns.inj.1 (h.columns.onto (g u)).choose_spec
  simpa only [back] using all fun u => left (h.columns.onto u).choose

theorem sumOfRows : H.SumOfRows S' ↔ H.SumOfRows S := by
  have same (R : List Nat) : (∀ v, v ∈ S' ↔ (R.map r).countP (H.one · v) % 2 = 1) ↔
      ∀ v, v ∈ S ↔ R.countP (H.one · v) % 2 = 1 := by
    refine ⟨fun all v => ?_, fun all v => ?_⟩
    · simpa only [image.mem_iff, h.columns.mem_map, countP_map, Function.comp_def, h.one] using all (g v)
    · obtain ⟨v, rfl⟩ := h.columns.onto v
      simpa only [image.mem_iff, h.columns.mem_map, countP_map, Function.comp_def, h.one] using all v
  have within (R : List Nat) : R.map r ⊆ H.checks ↔ R ⊆ H.checks := by
    simp only [subset_def, forall_mem_map, mem_checks, h.rows.below]
  refine ⟨fun ⟨R', sub, all⟩ => ?_, fun ⟨R, sub, all⟩ => ⟨R.map r, (within R).2 sub, (same R).2 all⟩⟩
  obtain ⟨R, rfl⟩ : ∃ R : List Nat, R.map r = R' :=
    ⟨R'.map fun c => (h.rows.onto c).choose, by simp [Function.comp_def, (h.rows.onto _).choose_spec]⟩
  exact ⟨R, (within R).1 sub, (same R).1 all⟩

end Ccm.Matrix.KeptBy
