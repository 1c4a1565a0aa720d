import Ccm.File.Gzip
import Ccm.File.Reader
import Ccm.Search.Graph

/-!
Reads a matrix in MacKay's alist format: columns first, counting from 1, with or without zeros as
padding and the lists of the rows. It guesses at no other variant.
-/

namespace Ccm.Alist
open Reader

def malformed {α : Type} (detail : String) : Reader α := throw (.invalid "alist" detail)

/-- Skips white space, and comments from `#` to the end of a line. -/
def skipGaps : Reader Unit := do
  repeat
    skip Char.isWhitespace
    unless ← takes "#" do break
    skip (· != '\n')

def next : Reader Nat := do
  skipGaps
  if ← atEnd then malformed "the file stops too soon" else digits

def skipPadding : Reader Unit := do
  repeat skipGaps until !(← takes "0")

/-- A list for each weight, ascending and counted from 0. -/
def lists (weights : List Nat) (bound : Nat) : Reader (List (List Nat)) := weights.mapM fun weight => do
  let entries ← (List.range weight).mapM fun _ => next
  let sorted := entries.mergeSort
  unless ascends (bound + 1) 1 sorted do
    malformed s!"a list must have {weight} different numbers from 1 to {bound}"
  skipPadding
  return sorted.map (· - 1)

def matrix : Reader Matrix := do
  discard (takes "\uFEFF")
  let (n, m, mostInColumn, mostInRow) := (← next, ← next, ← next, ← next)
  limited (n ≤ maxSide && m ≤ maxSide) s!"the matrix has over {maxSide} rows or columns"
  let (columnWeights, rowWeights) := (← (List.range n).mapM fun _ => next, ← (List.range m).mapM fun _ => next)
  unless columnWeights.all (· ≤ mostInColumn) && rowWeights.all (· ≤ mostInRow) && columnWeights.sum = rowWeights.sum do
    malformed "the weights do not agree with each other, or with their largest"
  limited (columnWeights.sum ≤ maxOnes) s!"the matrix has over {maxOnes} ones"
  skipPadding
  let columns ← lists columnWeights m
  let rows := (Graph.transpose m n (columns.map List.toArray).toArray).toList
  let agree ← if ← atEnd then pure (rows.map List.length == rowWeights) else (· == rows) <$> lists rowWeights n
  unless agree do malformed "the rows are not those that the columns list"
  unless ← atEnd do malformed "data follows the last row"
  return ⟨m, columns⟩

end Alist

def parseAlist (file : ByteArray) : Checked Matrix := do Alist.matrix.run (← decompress file)

end Ccm
