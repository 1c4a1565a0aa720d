import Ccm.File.Certificate

/-! The tokens and lines of a certificate. There is one spelling of each, apart from spaces between them. -/

namespace Ccm

/-- Reads a text from a position. -/
abbrev Reader := ReaderT ByteArray (EStateM Refusal Nat)

namespace Reader
variable {α : Type}

instance : MonadLift Checked Reader := ⟨fun result => MonadExcept.ofExcept result⟩

/-- The first position from `i` on whose byte does not pass, or the end. -/
@[specialize] def scan (text : ByteArray) (passes : Char → Bool) (i : Nat) : Nat :=
  if h : i < text.size then if passes (.ofUInt8 text[i]) then scan text passes (i + 1) else i else i

@[inline] def skip (passes : Char → Bool) : Reader Unit := do set (scan (← read) passes (← get))

def isSpace (c : Char) : Bool := c = ' ' || c = '\t'

def atEnd : Reader Bool := return (← read).size ≤ (← get)

/-- Takes exactly these bytes, if they come next. -/
def takes (word : String) : Reader Bool := do
  let (text, start) := (← read, ← get)
  let found := start + word.utf8ByteSize ≤ text.size &&
    word.utf8ByteSize.all fun i below => text[start + i]! == word.getUTF8Byte ⟨i⟩ below
  if found then set (start + word.utf8ByteSize)
  return found

/-- Takes all these tokens, or none. -/
def sees (tokens : List String) : Reader Bool := do
  let start ← get
  let found ← tokens.allM fun token => do skip isSpace; takes token
  unless found do set start
  return found

def expect (tokens : List String) : Reader Unit := do
  require (← sees tokens) "syntax" s!"expected {String.join tokens}"

/-- The tokens that bring in a key: an opening brace or a comma, the name, and a colon. -/
def key (before name : String) : List String := [before, s!"\"{name}\"", ":"]

def field (before name : String) (value : Reader α) : Reader α := do expect (key before name); value

def field? (before name : String) (value : Reader α) : Reader (Option α) := do
  if ← sees (key before name) then value else return none

def digits : Reader Nat := do
  let (text, start) := (← read, ← get)
  let stop := scan text Char.isDigit start
  require (start < stop && stop ≤ start + 2000 && (text[start]! != '0'.toUInt8 || stop = start + 1))
    "syntax" "expected a plain number from 0 up"
  set stop
  return text.foldl (fun x digit => 10 * x + (digit - '0'.toUInt8).toNat) 0 start stop

def number : Reader Nat := do skip isSpace; digits

def quoted (value : Reader α) : Reader α := do
  expect ["\""]
  let x ← value
  require (← takes "\"") "syntax" "a name has only small letters and digits, and a count only digits"
  return x

def word : Reader String := quoted do
  let start ← get
  skip fun c => c.isLower || c.isDigit
  return String.fromUTF8! ((← read).extract start (← get))

@[specialize] def list (item : Reader α) : Reader (Array α) := do
  if ← sees ["[", "]"] then return #[]
  expect ["["]
  let mut items := #[← item]
  while ← (do skip isSpace; takes ",") do
    limited (items.size < maxSide) s!"a list has over {maxSide} items"
    items := items.push (← item)
  expect ["]"]
  return items

def numbers : Reader (Array Nat) := list number

/-- A key whose list would be empty is left out. -/
def someNumbers : Reader (Array Nat) := do
  let items ← numbers
  require (!items.isEmpty) "syntax" "a list is empty"
  return items

def skipBlanks : Reader Unit := skip fun c => isSpace c || c = '\r'

/-- Goes from the start of a line to the next record, or to the end of the text. -/
def toRecord : (blankLines : Nat := 1002) → Reader Unit
  | 0 => pure ()
  | left + 1 => do
    if ← atEnd then return
    limited (left > 0) "over 1000 lines in a row are blank"
    limited (scan (← read) (· != '\n') (← get) - (← get) < 2 ^ 25) "a line has 32 MiB or more"
    skipBlanks
    if ← takes "\n" then toRecord left

def closeRecord : Reader Unit := do
  expect ["}"]
  skipBlanks
  require ((← takes "\n") || (← atEnd)) "syntax" "expected the end of the line"
  toRecord

/-- The value of the next record, if that has this key. -/
def record? (name : String) (value : Reader α) : Reader (Option α) := field? "{" name (value <* closeRecord)

/-- As many as there are. More than `most` break the rule. -/
def many (most : Nat) (rule : String) (item : Reader (Option α)) : Reader (List α) := do
  let mut items := #[]
  while let some x ← item do
    require (items.size < most) rule "there are too many records of one kind"
    items := items.push x
  return items.toList

/-- Runs the reader, and names the line in a refusal. -/
def run (reader : Reader α) (text : ByteArray) : Checked α :=
  let line (position : Nat) := text.foldl (fun n byte => if byte = '\n'.toUInt8 then n + 1 else n) 1 0 position
  match reader text 0 with
  | .ok x _ => pure x
  | .error (.invalid rule detail) position => throw (.invalid rule s!"at line {line position}, {detail}")
  | .error refusal _ => throw refusal

end Ccm.Reader
