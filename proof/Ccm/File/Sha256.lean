import Ccm.Statement

/-! SHA-256, as in FIPS 180-4, and the digest of a matrix. -/

namespace Ccm.Sha256

def primes : List Nat := (List.range' 2 310).filter fun n => (List.range' 2 16).all fun d => n ≤ d || n % d != 0

/-- The first 32 bits of the fraction of the `k`-th root. -/
def rootBits (k n : Nat) : UInt32 :=
  -- Newton's method comes down to the whole part of the root, and then stays.
  let scaled := n <<< (32 * k)
  .ofNat <| Nat.repeat (fun x => min x (((k - 1) * x + scaled / x ^ (k - 1)) / k)) 7 (1 <<< (33 + n.log2 / k))

def constants : Array UInt32 := (primes.map (rootBits 3)).toArray

@[inline] def rotate (x n : UInt32) : UInt32 := x >>> n ||| x <<< (32 - n)

def schedule (bytes : ByteArray) (start : Nat) : Array UInt32 := Id.run do
  let mut w := Array.emptyWithCapacity 64
  for i in [0:16] do
    let byte (k : Nat) := bytes[start + 4 * i + k]!.toUInt32
    w := w.push (byte 0 <<< 24 ||| byte 1 <<< 16 ||| byte 2 <<< 8 ||| byte 3)
  for i in [16:64] do
    let (x, y) := (w[i - 15]!, w[i - 2]!)
    w := w.push (w[i - 16]! + (rotate x 7 ^^^ rotate x 18 ^^^ x >>> 3) + w[i - 7]! + (rotate y 17 ^^^ rotate y 19 ^^^ y >>> 10))
  return w

def rounds (w : Array UInt32) (a b c d e f g h : UInt32) : (left : Nat) → List UInt32
  | 0 => [a, b, c, d, e, f, g, h]
  | left + 1 =>
    let t := h + (rotate e 6 ^^^ rotate e 11 ^^^ rotate e 25) + (e &&& f ^^^ ~~~e &&& g) + constants[63 - left]! + w[63 - left]!
    let u := (rotate a 2 ^^^ rotate a 13 ^^^ rotate a 22) + (a &&& b ^^^ a &&& c ^^^ b &&& c)
    rounds w (t + u) a b c (d + t) e f g left

def hex (text : String) : String := Id.run do
  let size := text.utf8ByteSize
  let length := (List.range 8).reverse.map fun i => UInt8.ofNat (8 * size / 256 ^ i)
  let bytes := text.toUTF8 ++ (0x80 :: List.replicate ((119 - size % 64) % 64) 0 ++ length).toByteArray
  let mut h := (primes.take 8).map (rootBits 2)
  for start in [0:bytes.size:64] do
    h := h.zipWith (· + ·) (rounds (schedule bytes start) h[0]! h[1]! h[2]! h[3]! h[4]! h[5]! h[6]! h[7]! 64)
  return String.join (h.map (·.toBitVec.toHex))

end Sha256

/-- Hashes the number of rows and the rows of each column, a line each. -/
def Matrix.digest (H : Matrix) : String :=
  Sha256.hex <| H.columns.foldl (init := s!"{H.rows}\n") fun text column =>
    (column.foldl (fun text c => text.push ' ' ++ toString c) text).push '\n'

end Ccm
