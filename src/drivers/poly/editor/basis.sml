(* Prints each name that a script starts with, in check.sml's records. A structure's members have their long names. *)
let
  fun show (kind, prefix) (name, _) =
    TextIO.output (TextIO.stdOut, concat [kind, "\0000\0000\000", prefix, name, "\000"])

  fun showAll (prefix, space : PolyML.NameSpace.nameSpace) =
    ( app (show ("value", prefix)) (#allVal space ())
    ; app (show ("type", prefix)) (#allType space ())
    ; app (fn entry as (name, inner) =>
            (show ("structure", prefix) entry; showAll (prefix ^ name ^ ".", PolyML.NameSpace.Structures.contents inner)))
          (#allStruct space ()) )
in
  showAll ("", PolyML.globalNameSpace);
  app (show ("signature", "")) (#allSig PolyML.globalNameSpace ());
  app (show ("functor", "")) (#allFunct PolyML.globalNameSpace ());
  TextIO.flushOut TextIO.stdOut;
  OS.Process.terminate OS.Process.success : unit
end
