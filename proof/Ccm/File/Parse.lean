import Ccm.File.Gzip
import Ccm.File.Reader
import Ccm.File.Sha256

/-! The records of a certificate, in the order of docs/matrix-certificates.md. -/

namespace Ccm

def Kind.name : Kind → String
  | .absorbing => "absorbing" | .leafless => "leafless" | .trapping => "trapping"
  | .stopping => "stopping" | .codeword => "codeword"

namespace Parse
open Reader

/-- How the first line names a matrix. -/
structure Name where
  (n m : Nat)
  digest : String

structure Header where
  matrix : Name
  modulo : Option Name
  claim : Matrix → Option Matrix → Claim

def name : Reader Name := do
  let name : Name := ⟨← field "{" "n" number, ← field "," "m" number, ← field "," "sha256" word⟩
  expect ["}"]
  require (name.n > 0) "matrix" "the matrix has no column"
  limited (name.n ≤ maxSide && name.m ≤ maxSide) s!"a matrix has over {maxSide} rows or columns"
  return name

def kind : Reader Kind := do
  let name ← word
  [Kind.absorbing, .leafless, .trapping, .stopping, .codeword].find? (·.name == name) |>.getDM
    (throw (.invalid "class" "the kind of set is unknown"))

def size : Reader Nat := do
  let a ← number
  require (0 < a && a < 10 ^ 6) "class" "the size of a set is out of range"
  limited (a ≤ 32) "a set has over 32 columns"
  return a

def classes : Reader (List Class) := do
  let count (name : String) := field "," name (quoted digits)
  let list ← list do
    let k : Class := ⟨← field "{" "a" size, ← field "," "b" number, ← count "count", ← count "elementary", ← count "fully"⟩
    expect ["}"]
    return k
  require (!list.isEmpty && list.all (·.b < 10 ^ 6)) "class" "there is no class, or a b is out of range"
  require ((list.zip (list.drop 1)).all fun (k, next) => k.a < next.a || k.a = next.a && k.b < next.b)
    "class" "the classes must ascend"
  limited (list.size ≤ maxClasses) s!"the claim has over {maxClasses} classes"
  return list.toList

def header : Reader Header := do
  toRecord
  discard (takes "\uFEFF")
  if ← atEnd then throw (.noVerdict "not a certificate: the file is empty")
  unless ← sees (key "{" "format" ++ ["\"ccm-certificate\""]) do
    throw (.noVerdict "not a certificate: it does not start with {\"format\":\"ccm-certificate\"")
  let version ← field "," "version" number
  if version != 2 then
    throw (.noVerdict
      s!"the certificate has format version {version}, and this checker reads only version 2, which `ccm certify --method search` writes")
  let matrix ← field "," "claim" (field "{" "matrix" name)
  let modulo ← field? "," "modulo" name
  let kind ← field "," "kind" kind
  let claim : Matrix → Option Matrix → Claim ← do
    if ← sees (key "," "lightest") then
      let (weight, count) := (← field "{" "weight" size, ← field "," "count" (quoted digits))
      expect ["}"]
      require (kind matches .codeword || modulo.isNone) "class" "only codewords have a second matrix"
      pure (Claim.lightest · kind · weight count)
    else
      let elementaryOnly ← sees (key "," "elementary_only" ++ ["true"])
      let list ← field "," "classes" classes
      require (!kind matches .codeword && modulo.isNone) "class" "codewords and a second matrix go only with the lightest sets"
      pure fun H _ => Claim.classes H kind elementaryOnly list
  expect ["}"]
  closeRecord
  return { matrix, modulo, claim }

def due {α : Type} (name : String) (value : Reader α) : Reader α := do
  require (!(← atEnd)) "end" "the file stops before its closing record"
  (← record? name value).getDM (throw (.invalid "order" s!"a record with the key {name} is due"))

def matrix (key : String) (name : Name) : Reader Matrix := do
  let mut (columns, ones) := (#[], 0)
  for _ in [0:name.n] do
    let column ← due key numbers
    (columns, ones) := (columns.push column.toList, ones + column.size)
    limited (ones ≤ maxOnes) s!"a matrix has over {maxOnes} ones"
  let H : Matrix := ⟨name.m, columns.toList⟩
  require (H.digest == name.digest) "matrix" "the columns so far are not the matrix that the claim names"
  return H

def symmetries (header : Header) : Reader (List Permutations) := many (header.matrix.n - 1) "surplus" <| record? "symmetry" do
  let rows (name : String) := (·.getD #[]) <$> field? "," name someNumbers
  let g : Permutations := ⟨← field "{" "columns" numbers, ← rows "rows", ← rows "modulo"⟩
  expect ["}"]
  require (g.columns.size = header.matrix.n && g.rows.size = header.matrix.m && g.modulo.size = header.modulo.elim 0 (·.m))
    "symmetry" "it has the wrong number of rows or columns"
  return g

def case? (header : Header) : Reader (Option (Case Permutations)) := do
  let some column ← record? "case" number | return none
  let symmetries ← symmetries header
  return some { column, symmetries, seconds := ← if symmetries.isEmpty then pure #[] else due "then" someNumbers }

def certificate : Reader Certificate := do
  let header ← header
  let H ← matrix "column" header.matrix
  let modulo ← header.modulo.mapM fun name => do
    require (name.n = header.matrix.n) "modulo" "the two matrices have different numbers of columns"
    limited (name.n * name.m ≤ 2 ^ 29) s!"the second matrix has over {2 ^ 29} cells"
    matrix "modulo" name
  let c : Certificate := {
    claim := header.claim H modulo
    symmetries := ← symmetries header
    cases := ← many header.matrix.n "case" (case? header)
    witnesses := ← many maxClasses "witness" (record? "witness" someNumbers) }
  let columns := header.matrix.n * (1 + modulo.toList.length)
  let cases := c.cases.foldl (fun sum c => sum + 1 + c.symmetries.length + min 1 c.seconds.size) 0
  due "end" do
    require ((← field "{" "records" number) = 2 + columns + c.symmetries.length + cases + c.witnesses.length)
      "end" "the number of records is wrong"
    expect ["}"]
  require (← atEnd) "end" "data follows the closing record"
  return c

end Parse

def parse (file : ByteArray) : Checked Certificate := do
  let text ← decompress file
  unless text.validateUTF8 && Reader.scan text (· != '\x00') 0 = text.size do
    throw (.noVerdict "not a certificate: the file is binary, in UTF-16 or damaged, and must be text in UTF-8")
  Parse.certificate.run text

end Ccm
