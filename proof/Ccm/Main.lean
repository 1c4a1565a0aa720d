import Ccm.File.Alist
import Ccm.Verify

/-! The program: it reads the files, calls `verify`, and prints the claim that this returns. -/

open Ccm

def usage := "Usage: ccm-verified FILE [--code ALIST] [--modulo ALIST] [--threads N]

Checks a certificate of format version 2, plain or gzip; - is standard input. A theorem in
Lean says that a claim which it accepts is true. That covers freedom and exact counts for
each kind of set, distances, also modulo a second matrix, and the use of symmetry.

  --code ALIST    the claim must be about this matrix
  --modulo ALIST  it must be modulo this one
  --threads N     at most so many; by default, one for each core

Not proved: that the printed claim and digest are the claim that was checked, the reading
of an alist, and Lean's compiler and runtime. See docs/verified.md.

Exit status: 0 for a valid certificate, 1 for one that is invalid or about another matrix,
and 2 if there is no verdict."

structure Arguments where
  (file code modulo : Option String := none)
  threads : Nat := (System.Platform.Internal.getHardwareConcurrency ()).toNat

def Arguments.read (given : Arguments) : List String → Except String Arguments
  | [] => pure given
  | "--code" :: path :: rest => if given.code.isSome then throw "--code is given twice" else read { given with code := path } rest
  | "--modulo" :: path :: rest => if given.modulo.isSome then throw "--modulo is given twice"
    else read { given with modulo := path } rest
  | "--threads" :: number :: rest =>
    match number.toNat? with
    | some (n + 1) => read { given with threads := n + 1 } rest
    | _ => throw "--threads takes a number from 1 up"
  | word :: rest =>
    if word.startsWith "-" && word != "-" then throw s!"{word} is no flag here, or lacks its value"
    else if given.file.isSome then throw "there is more than one certificate"
    else read { given with file := word } rest

def readFile (path : String) : IO ByteArray := do
  let stream ← if path == "-" then IO.getStdin else .ofHandle <$> IO.FS.Handle.mk path .read
  let mut bytes := .empty
  repeat
    let more ← (stream.read 65536).adapt fun error => .userError s!"{path}: {error}"
    bytes := bytes ++ more
    if bytes.size > maxBytes then throw (.userError s!"{path}: beyond the limits: it has over {maxBytes} bytes")
  until more.isEmpty
  return bytes

def readAlist (path : String) : IO Matrix := do
  match parseAlist (← readFile path) with
  | .ok H => return H
  | .error (.noVerdict cause) => throw (.userError s!"{path}: {cause}")
  | .error (.invalid _ detail) => throw (.userError s!"{path}: not a plain alist: {detail}; `ccm export` converts other files")

def showMatrix (title : String) (H : Matrix) : String := s!"{title}: n={H.columns.length} m={H.rows} sha256={H.digest}"

def showClaim : Claim → List String
  | .classes H kind elementaryOnly classes =>
    showMatrix "matrix" H :: s!"sets: connected, {kind.name}{if elementaryOnly then ", elementary only" else ""}" ::
      classes.map fun k => s!"class ({k.a},{k.b}): count={k.count} elementary={k.elementary} fully={k.fully}"
  | .lightest H kind modulo weight count =>
    showMatrix "matrix" H :: modulo.toList.map (showMatrix "modulo") ++
      [s!"sets: connected or not, {kind.name}", s!"weight below {weight}: count=0", s!"weight {weight}: count={count}"]

/-- Why the claim is not about the given matrices. One with a second matrix says nothing of the first alone. -/
def mismatch (claim : Claim) (code modulo : Option Matrix) : Option String :=
  let (H, G) := match claim with | .classes H .. => (H, none) | .lightest H _ G .. => (H, G)
  let same (A B : Matrix) := A.rows == B.rows && A.columns == B.columns
  if !code.all (same H) then "its matrix is not that of --code, in the same order of rows and columns"
  else if !modulo.all fun given => G.any (same given) then "it is not modulo the matrix of --modulo"
  else if code.isSome && G.isSome && modulo.isNone then "it is modulo a second matrix, which --modulo must name"
  else none

def run (words : List String) : IO UInt32 := do
  let given ← IO.ofExcept ((Arguments.read {} words).mapError (· ++ "; see --help"))
  let some path := given.file | throw (.userError "no certificate is named; see --help")
  let (code, modulo) := (← given.code.mapM readAlist, ← given.modulo.mapM readAlist)
  match verify given.threads (← readFile path) with
  | .error (.noVerdict cause) => throw (.userError s!"{path}: {cause}")
  | .error (.invalid rule detail) => IO.println s!"INVALID: rule \"{rule}\" is broken: {detail}"; return 1
  | .ok claim =>
    let (status, verdict) : UInt32 × String := match mismatch claim code modulo with
      | none => (0, "VERIFIED: this claim is true.")
      | some cause => (1, s!"NOT PROVED: the certificate has this true claim, but {cause}.")
    IO.println ("\n".intercalate (verdict :: showClaim claim))
    return status

/-- Help takes no other word, so that status 0 with a file always means that it is valid. -/
def main (words : List String) : IO UInt32 := do
  try
    let status ← if words == ["--help"] || words == ["-h"] then IO.println usage *> pure 0 else run words
    (← IO.getStdout).flush
    return status
  catch error =>
    IO.eprintln s!"ccm-verified: {error}"
    return 2
