import Ccm.File.Certificate

/-! Reads gzip (RFC 1952) and its compression (RFC 1951). -/

namespace Ccm.Gzip

/-- Reads the input from a position that counts bits. -/
abbrev Bits := ReaderT ByteArray (EStateM Refusal Nat)

def damaged {α : Type} : Bits α := throw (.noVerdict "the compressed file is damaged or cut short")

@[inline] def bit : Bits Nat := do
  let (input, position) := (← read, ← get)
  if input.size ≤ position / 8 then damaged
  set (position + 1)
  return (input[position / 8]! >>> position.toUInt8 &&& 1).toNat

/-- A number whose lowest bit comes first. -/
def bits : Nat → Bits Nat
  | 0 => pure 0
  | k + 1 => return (← bit) + 2 * (← bits k)

def toByte : Bits Unit := modify fun position => (position + 7) / 8 * 8

/-- A canonical Huffman code: the symbols of each length of code word, from 1 up. -/
abbrev Code := List (Array Nat)

def codeOf (lengths : Array Nat) : Bits Code := do
  let code := (List.range' 1 15).map fun length => (Array.range lengths.size).filter (lengths[·]! = length)
  let filled := code.foldl (2 * · + ·.size) 0
  let single := lengths.filter (· != 0) == #[1]
  if filled = 2 ^ 15 || filled = 0 || single then return code else damaged

/-- `rank` is the place of the bits so far among the words of their length that no shorter one begins. -/
def symbol : Code → (rank : Nat := 0) → Bits Nat
  | [], _ => damaged
  | symbols :: longer, rank => do
    let rank := 2 * rank + (← bit)
    if h : rank < symbols.size then return symbols[rank] else symbol longer (rank - symbols.size)

def fixedCodes : Bits (Code × Code) := do
  let length (s : Nat) := if s < 144 then 8 else if s < 256 then 9 else if s < 280 then 7 else 8
  return (← codeOf ((Array.range 288).map length), ← codeOf (.replicate 32 5))

def givenCodes : Bits (Code × Code) := do
  let (literals, distances, given) := ((← bits 5) + 257, (← bits 5) + 1, (← bits 4) + 4)
  let mut first := Array.replicate 19 0
  for s in [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15].take given do
    first := first.set! s (← bits 3)
  let code ← codeOf first
  let mut lengths := #[]
  while lengths.size < literals + distances do
    match ← symbol code, lengths.back? with
    | 16, none => damaged
    | 16, some last => lengths := lengths ++ Array.replicate (3 + (← bits 2)) last
    | 17, _ => lengths := lengths ++ Array.replicate (3 + (← bits 3)) 0
    | 18, _ => lengths := lengths ++ Array.replicate (11 + (← bits 7)) 0
    | length, _ => lengths := lengths.push length
  if literals > 286 || distances > 30 || lengths.size > literals + distances then damaged
  return (← codeOf (lengths.take literals), ← codeOf (lengths.drop literals))

/-- The value of a symbol on a scale whose steps double after every `group` of them. -/
def scaled (group s : Nat) : Bits Nat :=
  if s < 2 * group then pure s else return (group + s % group) <<< (s / group - 1) + (← bits (s / group - 1))

/-- Appends a compressed block. It may repeat what stands from `start` on. -/
def block (codes : Code × Code) (start : Nat) (text : ByteArray) : Bits ByteArray := do
  let mut text := text
  while text.size ≤ maxBytes do
    let s ← symbol codes.1
    if s < 256 then text := text.push s.toUInt8; continue
    if s = 256 then return text
    let length ← if s = 285 then pure 255 else scaled 4 (s - 257)
    let back ← scaled 2 (← symbol codes.2)
    if s > 285 || back ≥ min 32768 (text.size - start) then damaged
    for _ in [0:length + 3] do
      text := text.push text[text.size - 1 - back]!
  throw (.noVerdict s!"beyond the limits: the text has over {maxBytes} bytes")

def stored (text : ByteArray) : Bits ByteArray := do
  toByte
  let length ← bits 16
  if length + (← bits 16) != 0xffff then damaged
  length.foldM (fun _ _ text => return text.push (← bits 8).toUInt8) text

def crc (bytes : ByteArray) (start stop : Nat) : Nat :=
  let step (x : UInt32) := x >>> 1 ^^^ (x &&& 1) * 0xedb88320
  let twice (x : UInt32) := step (step x)
  (~~~bytes.foldl (fun x byte => twice (twice (twice (twice (x ^^^ byte.toUInt32))))) (~~~0) start stop).toNat

def skipName : (left : Nat) → Bits Unit
  | 0 => damaged
  | left + 1 => do if (← bits 8) != 0 then skipName left

def header : Bits Unit := do
  let start := (← get) / 8
  if (← bits 24) != 0x088b1f then damaged
  let flags ← bits 56
  if flags.testBit 2 then for _ in [0:← bits 16] do discard (bits 8)
  if flags.testBit 3 then skipName 512
  if flags.testBit 4 then skipName 512
  let sum := crc (← read) start ((← get) / 8)
  if flags.testBit 1 then if (← bits 16) != sum % 2 ^ 16 then damaged

def members : Bits ByteArray := do
  let fixed ← fixedCodes
  let mut text := .empty
  while (← get) / 8 < (← read).size do
    header
    let start := text.size
    repeat
      let last ← bit
      text ← match ← bits 2 with
        | 0 => stored text
        | 1 => block fixed start text
        | 2 => do block (← givenCodes) start text
        | _ => damaged
    until last = 1
    toByte
    if (← bits 32) != crc text start text.size || (← bits 32) != text.size - start then damaged
  return text

end Gzip

/-- The text of a file that is plain or compressed. -/
def decompress (file : ByteArray) : Checked ByteArray :=
  if file[0]? != some 0x1f || file[1]? != some 0x8b then pure file else
  match Gzip.members file 0 with
  | .ok text _ => pure text
  | .error refusal _ => throw refusal

end Ccm
