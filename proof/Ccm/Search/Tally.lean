import Std.Data.HashMap
import Ccm.Search.Judge

/-! Adds up the wanted sets that the search meets. -/

namespace Ccm

/-- The sum of the shares of the sets found so far, for each key. -/
structure Tally where
  sums : Std.HashMap Key Nat := ∅
  /-- How many subtrees were left to other threads. -/
  passed : Nat := 0

def Tally.get (tally : Tally) (key : Key) : Nat := tally.sums.getD key 0
def Tally.add (tally : Tally) (key : Key) (amount : Nat) : Tally :=
  { tally with sums := tally.sums.insert key (tally.get key + amount) }

theorem Tally.get_add {tally : Tally} {key other : Key} {amount : Nat} :
    (tally.add other amount).get key = tally.get key + if other = key then amount else 0 := by
  simp only [get, add, Std.HashMap.getD_insert]; grind

def Plan.record (p : Plan) (share : List Nat → Nat) (degree : Array Nat) (S : List Nat) (tally : Tally) : Tally :=
  match p.judge (degree.getD · 0) S with
  | none => tally
  | some verdict =>
    let amount := share S
    let add (counts : Bool) (among : Among) (tally : Tally) :=
      if counts then tally.add ⟨S.length, verdict.b, among⟩ amount else tally
    add verdict.fully .fully (add verdict.elementary .elementary (add true .all tally))

theorem Plan.record_spec (p : Plan) {share : List Nat → Nat} {degree : Array Nat} {S : List Nat} {tally : Tally} {key : Key}
    (right : Tabulates degree p.H.rows (p.H.degree S)) (nodup : S.Nodup) (some : S ≠ [])
    (within : p.H.bad p.kind S < p.limit S.length) :
    (p.record share degree S tally).get key = tally.get key + share S * p.hits S key := by
  have spec := p.judge_spec (degree := (degree.getD · 0)) (fun c hc => right.get hc) nodup within
  rw [record, Question.hits]
  split <;> rename_i verdict <;> simp only [verdict] at spec
  · simp [Question.Files, spec]
  · rename_i v
    obtain ⟨wants, b, elementary, fully⟩ := spec
    obtain ⟨a, b', among⟩ := key
    have files : p.Files S ⟨a, b', among⟩ ↔ S.length = a ∧ v.b = b' ∧ among.Has p.H S := by simp [Question.Files, some, wants, b]
    clear b verdict
    cases among <;> simp only [Among.Has, ← elementary, ← fully] at files <;> simp only [files] <;> grind [Tally.get_add, bit]

end Ccm
