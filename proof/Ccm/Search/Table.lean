import Ccm.Math.Total

/-! The arrays that the search changes: tables of numbers, and flags. -/

namespace Ccm
open List
variable {α : Type} {a : Array α} {n : Nat} {f f' : Nat → α}

/-- The array holds the first `n` values of the function. -/
structure Tabulates (a : Array α) (n : Nat) (f : Nat → α) : Prop where
  size : a.size = n
  entry : ∀ u < n, a[u]? = some (f u)

theorem Tabulates.get (h : Tabulates a n f) {u : Nat} (below : u < n) {other : α} : a.getD u other = f u := by
  simp [h.entry u below]

theorem Tabulates.congr (h : Tabulates a n f) (same : ∀ u < n, f u = f' u) : Tabulates a n f' :=
  ⟨h.size, fun u hu => same u hu ▸ h.entry u hu⟩

theorem Tabulates.unique {b : Array α} (h : Tabulates a n f) (h' : Tabulates b n f) : a = b :=
  Array.ext_getElem? fun u => by have := h.size; have := h'.size; have := h.entry u; have := h'.entry u; grind

theorem Tabulates.replicate {x : α} : Tabulates (Array.replicate n x) n fun _ => x := ⟨by simp, by simp +contextual⟩

@[inline] def change (step : α → α) (a : Array α) (u : Nat) : Array α :=
  if h : u < a.size then a.set u (step a[u]) else a

theorem Tabulates.change (h : Tabulates a n f) {step : α → α} {v : Nat} :
    Tabulates (change step a v) n fun u => if u = v then step (f u) else f u := by
  have := h.size; have := h.entry
  constructor <;> grind [Ccm.change]

/-- Changes the entries at some places. -/
@[inline] def each (step : α → α) (a : Array α) (places : Array Nat) : Array α := places.foldl (change step) a

theorem Tabulates.each (h : Tabulates a n f) {step : α → α} {places : Array Nat} (nodup : places.toList.Nodup) :
    Tabulates (each step a places) n fun u => if u ∈ places.toList then step (f u) else f u := by
  rw [Ccm.each, ← Array.foldl_toList]
  generalize places.toList = l at *
  induction l generalizing a f with
  | nil => simpa using h
  | cons v l ih => exact (ih h.change (nodup_cons.1 nodup).2).congr (by grind)

/-- A set of columns. Whoever keeps one keeps it as it is: a change then works on a copy. -/
structure Flags where
  bytes : ByteArray

namespace Flags

def below (n : Nat) : Flags := ⟨⟨Array.replicate n 1⟩⟩
@[inline] def has (flags : Flags) (u : Nat) : Bool := if h : u < flags.bytes.size then flags.bytes[u] != 0 else false
@[inline] def clear (flags : Flags) (v : Nat) : Flags := ⟨flags.bytes.set! v 0⟩

theorem has_below {u : Nat} : (below n).has u ↔ u < n := by
  simp only [has, below, ByteArray.size, ByteArray.getElem_eq_getElem_data]
  grind

theorem has_clear {flags : Flags} {v : Nat} : (flags.clear v).has = without flags.has v := by
  obtain ⟨⟨data⟩⟩ := flags
  funext u
  simp only [has, clear, without, ByteArray.set!, ByteArray.size, ByteArray.getElem_eq_getElem_data]
  grind

theorem has_clear_iff {flags : Flags} {u v : Nat} : (flags.clear v).has u ↔ flags.has u ∧ u ≠ v := by
  simp [has_clear, without, and_comm]

end Flags
end Ccm
