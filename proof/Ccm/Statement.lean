/-! What a claim means. This file imports nothing, and holds no proof. -/

namespace Ccm

/-- A matrix over GF(2). Each column lists the rows of its ones. All numbering starts at 0. -/
structure Matrix where
  rows : Nat
  columns : List (List Nat)

inductive Kind where
  | absorbing | leafless | trapping | stopping | codeword

namespace Matrix
variable (H : Matrix) (S : List Nat)

/-- The entry in row `c` and column `v`. -/
def one (c v : Nat) : Bool := c ∈ H.columns.getD v []

/-- The rows 0, 1, …, and those in which column `v` has a one. -/
def checks : List Nat := List.range H.rows
def checksOf (v : Nat) : List Nat := H.checks.filter fun c => H.one c v

/-- A set is one or more columns. It is written in ascending order, so in just one way. -/
def IsSet : Prop := S ≠ [] ∧ S.Pairwise (· < ·) ∧ ∀ v ∈ S, v < H.columns.length

/-- The degree of a check is its number of columns in the set. -/
def degree (c : Nat) : Nat := S.countP fun v => H.one c v

/-- The number of odd checks: the b of the class (a,b). -/
def oddChecks : Nat := H.checks.countP fun c => H.degree S c % 2 = 1

/-- The numbers of odd and of even checks of column `v`. -/
def oddAt (v : Nat) : Nat := (H.checksOf v).countP fun c => H.degree S c % 2 = 1
def evenAt (v : Nat) : Nat := (H.checksOf v).countP fun c => H.degree S c % 2 = 0

def OfKind : Kind → Prop
  | .absorbing => ∀ v ∈ S, H.oddAt S v < H.evenAt S v
  | .leafless => ∀ v ∈ S, 2 ≤ H.evenAt S v
  | .trapping => True
  | .stopping => ∀ c ∈ H.checks, H.degree S c ≠ 1
  | .codeword => H.oddChecks S = 0

def Elementary : Prop := ∀ c ∈ H.checks, H.degree S c ≤ 2

def FullyAbsorbing : Prop := ∀ v < H.columns.length, H.oddAt S v < H.evenAt S v

/-- However the set is cut into a left and a right part, some check is on both. -/
def Connected : Prop :=
  ∀ left : Nat → Bool, (∃ u ∈ S, left u) → (∃ v ∈ S, ¬ left v) →
    ∃ u ∈ S, ∃ v ∈ S, left u ∧ ¬ left v ∧ ∃ c ∈ H.checks, H.one c u ∧ H.one c v

/-- Some rows `R` add up to the vector that has its ones at the set. -/
def SumOfRows : Prop := ∃ R ⊆ H.checks, ∀ v, v ∈ S ↔ (R.countP fun c => H.one c v) % 2 = 1

/-- Exactly `k` sets have the property: a list of `k` different ones holds them all. -/
def Exactly (k : Nat) (property : List Nat → Prop) : Prop :=
  ∃ all : List (List Nat), all.length = k ∧ all.Nodup ∧ ∀ S, S ∈ all ↔ H.IsSet S ∧ property S

end Matrix

structure Class where
  (a b count elementary fully : Nat)

inductive Claim where
  /-- The numbers of connected sets in some classes. The code is free of those with count 0. -/
  | classes (H : Matrix) (kind : Kind) (elementaryOnly : Bool) (classes : List Class)
  /-- The distance is `weight`, or greater if `count` is 0. -/
  | lightest (H : Matrix) (kind : Kind) (modulo : Option Matrix) (weight count : Nat)

def Claim.Holds : Claim → Prop
  | .classes H kind elementaryOnly list => ∀ k ∈ list,
    let counted S := S.length = k.a ∧ H.oddChecks S = k.b ∧ H.Connected S ∧ H.OfKind S kind ∧
      (elementaryOnly → H.Elementary S)
    H.Exactly k.count counted ∧
    H.Exactly k.elementary (fun S => counted S ∧ H.Elementary S) ∧
    H.Exactly k.fully (fun S => counted S ∧ H.FullyAbsorbing S)
  | .lightest H kind modulo weight count =>
    let counted S := H.OfKind S kind ∧ ∀ G ∈ modulo, ¬ G.SumOfRows S
    (∀ S, H.IsSet S → counted S → weight ≤ S.length) ∧
    H.Exactly count (fun S => counted S ∧ S.length = weight)

end Ccm
