import Ccm.Statement

/-! What a file holds, and the two ways to refuse one. -/

namespace Ccm

inductive Refusal where
  /-- The file breaks a rule of docs/matrix-certificates.md. -/
  | invalid (rule detail : String)
  | noVerdict (cause : String)

abbrev Checked := Except Refusal

@[macro_inline] def require (ok : Bool) (rule detail : String) : Checked Unit :=
  if ok then pure () else throw (.invalid rule detail)

@[macro_inline] def limited (ok : Bool) (what : String) : Checked Unit :=
  if ok then pure () else throw (.noVerdict s!"beyond the limits: {what}")

/-- The most bytes in a file, compressed or not. -/
def maxBytes : Nat := 2 ^ 27

/-- The most rows or columns in a matrix, and so the most numbers in a list. -/
def maxSide : Nat := 2 ^ 20

def maxOnes : Nat := 2 ^ 21

/-- The most classes in a claim, and so the most witnesses. -/
def maxClasses : Nat := 2 ^ 16

/-- A symmetry as the file gives it. -/
structure Permutations where
  (columns rows modulo : Array Nat)

structure Case (σ : Type) where
  column : Nat
  symmetries : List σ
  seconds : Array Nat

structure Certificate where
  claim : Claim
  symmetries : List Permutations
  cases : List (Case Permutations)
  witnesses : List (Array Nat)

end Ccm
