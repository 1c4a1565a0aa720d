import Lean
import Ccm.Guards
import Ccm.Main

/-! Fails the build unless the theorem is the promised one, and nothing of ours has a hole. -/

open Lean Elab Command

example : ∀ threads file claim, Ccm.verify threads file = .ok claim → claim.Holds := Ccm.verify_sound

namespace Audit

/-- How the declaration escapes the kernel, or makes the program run something else than was proved. -/
def holes (info : ConstantInfo) : CommandElabM (List String) := do
  let (env, name) := (← getEnv, info.name)
  let extra := (← collectAxioms name).filter (· ∉ [``propext, ``Classical.choice, ``Quot.sound])
  -- Lean makes such a twin of each recursive function, without the proof that it ends.
  let isTwin := (Compiler.isUnsafeRecName? name).any env.contains && (← findDeclarationRangesCore? name).isNone
  let tests := [
    (!extra.isEmpty, s!"rests on {extra.toList}"),
    ((info.isUnsafe || info.isPartial) && !isTwin, "is not checked by the kernel"),
    (info matches .opaqueInfo _, "has no definition"),
    (isExtern env name || (getExportNameFor? env name).isSome, "is linked with other code"),
    ((Compiler.getImplementedBy? env name).isSome, "runs as another function")]
  return tests.filterMap fun (fails, why) => if fails then some s!"{name} {why}" else none

/-- Tests our modules, and what the current file declares. -/
elab "#audit" : command => do
  let env ← getEnv
  let modules := (env.header.moduleNames.zip env.header.moduleData).filter fun (name, _) => name.getRoot == `Ccm
  let ours := modules.toList.flatMap (·.2.constants.toList) ++ env.constants.map₂.toList.map (·.2)
  let found ← (ours.filter fun info => env.mainModule != `Audit || (env.getModuleIdxFor? info.name).isSome).flatMapM holes
  unless found.isEmpty do throwError (String.intercalate "\n" found)
  unless modules.any fun (name, data) => name == `Ccm.Statement && data.imports.all (·.module == `Init) do
    throwError "the statement has an import"
  unless (env.find? `run).any (·.getUsedConstantsAsSet.contains ``Ccm.verify) do
    throwError "the program does not call Ccm.verify"

end Audit

#audit
#print axioms Ccm.verify_sound
