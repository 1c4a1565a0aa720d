import Ccm.Math.Lightest
import Ccm.Math.Question

/-! A claim as a question, and the counts that the answer must have. -/

namespace Ccm
open List

def largest (classes : List Class) (f : Class → Nat) : Nat := classes.foldr (fun k most => max (f k) most) 0

theorem le_largest {classes : List Class} {k : Class} (f : Class → Nat) (mem : k ∈ classes) : f k ≤ largest classes f := by
  induction classes <;> grind [largest]

namespace Claim

def question : Claim → Question
  | .classes H kind elementaryOnly list =>
    let limit (a : Nat) := largest list fun k => if k.a ≠ a then 0 else if kind.isStopping then 1 else k.b + 1
    { H, kind, elementaryOnly, modulo := none, byClass := true, limits := (Array.range (largest list (·.a) + 1)).map limit }
  | .lightest H kind modulo weight _ =>
    { H, kind, elementaryOnly := false, modulo, byClass := false, limits := .replicate (weight + 1) 1 }

def counts : Claim → List (Key × Nat)
  | .classes _ _ _ list => list.flatMap fun k =>
    [(⟨k.a, k.b, .all⟩, k.count), (⟨k.a, k.b, .elementary⟩, k.elementary), (⟨k.a, k.b, .fully⟩, k.fully)]
  | .lightest _ _ _ weight count => (range weight).map (⟨·, 0, .all⟩, 0) ++ [(⟨weight, 0, .all⟩, count)]

/-- A search for the lightest sets allows no bad check, which suits only two kinds. -/
def isPosed : Claim → Bool
  | .classes .. | .lightest _ .codeword .. | .lightest _ .stopping .. => true
  | _ => false

def Answered (claim : Claim) : Prop :=
  ∀ entry ∈ claim.counts, total claim.question.n (fun _ => true) [] (claim.question.hits · entry.1) = entry.2

variable {H : Matrix} {kind : Kind}

theorem classes_hold {elementaryOnly : Bool} {list : List Class} (h : (classes H kind elementaryOnly list).Answered) :
    (classes H kind elementaryOnly list).Holds := by
  intro k mem counted
  let q := (classes H kind elementaryOnly list).question
  have within (S : List Nat) (c : counted S) : H.bad kind S < q.limit S.length := by
    have small := Nat.lt_succ_of_le (le_largest (·.a) mem)
    have budget := le_largest (fun k' => if k'.a ≠ k.a then 0 else if kind.isStopping then 1 else k'.b + 1) mem
    have : H.bad kind S < if kind.isStopping then 1 else k.b + 1 := by
      cases stopping : kind.isStopping
      · simp [← c.2.1, Matrix.bad, Matrix.oddChecks, Kind.isBad, stopping]
      · simp [(Matrix.ofKind_iff_bad (by cases kind <;> simp_all [Kind.isStopping])).1 c.2.2.2.1]
    rw [if_neg (by simp)] at budget
    simpa [q, question, Question.limit, c.1, small] using Nat.lt_of_lt_of_le this budget
  have files (among : Among) (S : List Nat) (isSet : H.IsSet S) : q.Files S ⟨k.a, k.b, among⟩ ↔ counted S ∧ among.Has H S :=
    ⟨fun ⟨_, wants, a, b, has⟩ => ⟨⟨a, b, wants.connected, wants.ofKind, wants.elementary⟩, has⟩,
      fun ⟨c, has⟩ => ⟨isSet.1, ⟨within S c, c.2.2.1, c.2.2.2.1, c.2.2.2.2, nofun⟩, c.1, c.2.1, has⟩⟩
  have answer := forall_mem_flatMap.1 h k mem
  simp only [forall_mem_cons] at answer
  exact ⟨q.exactly answer.1 fun S isSet => (files .all S isSet).trans (and_iff_left trivial),
    q.exactly answer.2.1 (files _), q.exactly answer.2.2.1 (files _)⟩

theorem lightest_holds {modulo : Option Matrix} {weight count : Nat} (posed : kind = .codeword ∨ kind = .stopping)
    (h : (lightest H kind modulo weight count).Answered) : (lightest H kind modulo weight count).Holds := by
  let counted (S : List Nat) := H.OfKind S kind ∧ ∀ G ∈ modulo, ¬ G.SumOfRows S
  let q := (lightest H kind modulo weight count).question
  have files (a : Nat) (le : a ≤ weight) (S : List Nat) (isSet : H.IsSet S) :
      q.Files S ⟨a, 0, .all⟩ ↔ (counted S ∧ S.length = a) ∧ H.Connected S := by
    refine ⟨fun ⟨_, wants, size, _⟩ => ⟨⟨⟨wants.ofKind, wants.counts⟩, size⟩, wants.connected⟩,
      fun ⟨⟨c, size⟩, connected⟩ => ⟨isSet.1, ⟨?_, connected, c.1, nofun, c.2⟩, size, rfl, trivial⟩⟩
    simp [q, question, Question.limit, (Matrix.ofKind_iff_bad posed).1 c.1, size, Nat.lt_succ_of_le le]
  have lighter (S : List Nat) (isSet : H.IsSet S) (c : counted S) (cut : ¬ H.Connected S) :
      ∃ P, H.IsSet P ∧ counted P ∧ P.length < S.length :=
    have ⟨P, isSet, good, counts, less⟩ := Matrix.exists_lighter isSet ((Matrix.ofKind_iff_bad posed).1 c.1) c.2 cut
    ⟨P, isSet, ⟨(Matrix.ofKind_iff_bad posed).2 good, counts⟩, less⟩
  simp only [Answered, counts, forall_mem_append, forall_mem_map, forall_mem_singleton, mem_range] at h
  have heavy (S : List Nat) (isSet : H.IsSet S) (c : counted S) : weight ≤ S.length := by
    induction size : S.length using Nat.strongRecOn generalizing S with | _ a ih
    by_cases connected : H.Connected S
    · refine Nat.le_of_not_lt fun light => ?_
      have ⟨all, empty, _, mem⟩ := q.exactly (h.1 a light) (files a (by omega))
      exact ne_nil_of_mem ((mem S).2 ⟨isSet, ⟨c, size⟩, connected⟩) (length_eq_zero_iff.1 empty)
    · have ⟨P, isSet, c, less⟩ := lighter S isSet c connected
      have := ih P.length (by omega) P isSet c rfl; omega
  refine ⟨heavy, q.exactly h.2 fun S isSet => (files weight (Nat.le_refl _) S isSet).trans ⟨(·.1), fun c => ⟨c, ?_⟩⟩⟩
  refine Classical.byContradiction fun cut => ?_
  have ⟨P, isSet, c', less⟩ := lighter S isSet c.1 cut
  have := heavy P isSet c'; omega

theorem holds {claim : Claim} (posed : claim.isPosed) (h : claim.Answered) : claim.Holds := by
  cases claim with
  | classes => exact classes_hold h
  | lightest _ kind => exact lightest_holds (by cases kind <;> simp_all [isPosed]) h

end Ccm.Claim
