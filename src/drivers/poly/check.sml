(* Compiles the program on stdin as one unit, and never calls the code. It is one expression, so that the program
   sees none of its names. It prints records of four fields, each ended by NUL: kind, start, end and text. *)
let
  val program = TextIO.inputAll TextIO.stdIn
  val offset = ref 0
  fun next () =
    if !offset < size program then SOME (String.sub (program, !offset)) before offset := !offset + 1 else NONE

  fun put text = TextIO.output (TextIO.stdOut, text)
  fun record (kind, {startPosition, endPosition, ...} : PolyML.location, text) =
    ( app (fn field => put (field ^ "\000")) [kind, FixedInt.toString startPosition, FixedInt.toString endPosition]
    ; PolyML.prettyPrint (put o String.map (fn #"\000" => #" " | other => other), 100) text
    ; put "\000" )

  val hasError = ref false
  fun showMessage {message, hard, location, context = _} =
    (hasError := (!hasError orelse hard); record (if hard then "error" else "warning", location, message))

  fun showTypes (location, properties) =
    let
      fun showType (PolyML.PTtype found) = record ("type", location, PolyML.NameSpace.Values.printType (found, 100, NONE))
        | showType _ = ()
      fun isChild (PolyML.PTfirstChild _) = true
        | isChild _ = false
      fun visit (PolyML.PTfirstChild tree) = showTypes (tree ())
        | visit (PolyML.PTnextSibling tree) = showTypes (tree ())
        | visit _ = ()
    in
      if List.exists isChild properties then () else app showType properties;
      app visit properties
    end

  (* There is no tree after a syntax error. *)
  fun takeResult (tree, _) () =
    case tree of
      SOME (root as (location, _)) => (record ("parsed", location, PolyML.PrettyString ""); showTypes root)
    | NONE => ()

  open PolyML.Compiler
in
  inlineFunctors := false;
  maxInlineSize := 0;
  PolyML.compiler
    (next, [CPLineOffset (fn () => !offset), CPErrorMessageProc showMessage, CPCompilerResultFun takeResult, CPOutStream ignore])
    ()
  (* The compiler gives up on a text that ends in an infix operator, once it has reported that. *)
  handle failure => if !hasError then () else raise failure;
  TextIO.flushOut TextIO.stdOut;
  OS.Process.terminate OS.Process.success : unit
end
