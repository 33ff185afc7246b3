(* A function that compiles the program on stdin as one unit, and never calls the code. It is one expression, so that
   the program sees none of its names. It prints records of four fields, each ended by NUL: kind, start, end and text.
   Given SOME range of offsets, it prints no messages, and only the nodes that start in that range. *)
fn range =>
let
  val program = TextIO.inputAll TextIO.stdIn
  val offset = ref 0
  fun next () =
    if !offset < size program then SOME (String.sub (program, !offset)) before offset := !offset + 1 else NONE

  val ownFile = "the program"
  fun isWanted ({startPosition, ...} : PolyML.location) =
    case range of SOME (from, to) => from <= startPosition andalso startPosition < to | NONE => true

  fun put text = TextIO.output (TextIO.stdOut, text)
  fun record (kind, {startPosition, endPosition, ...} : PolyML.location, text) =
    ( app (fn field => put (field ^ "\000")) [kind, FixedInt.toString startPosition, FixedInt.toString endPosition]
    ; case text of
        PolyML.PrettyString plain => put plain
      | _ => PolyML.prettyPrint (put o String.map (fn #"\000" => #" " | other => other), 100) text
    ; put "\000" )

  val hasError = ref false
  fun showMessage {message, hard, location, context = _} =
    ( if isSome range then () else record (if hard then "error" else "warning", location, message)
    ; hasError := (!hasError orelse hard) )

  (* A node's text is its depth. The records of its properties follow it. *)
  fun showTree depth (location, properties) =
    let
      fun showProperty (PolyML.PTtype found) =
            record ("type", location, PolyML.NameSpace.Values.printType (found, 100, NONE))
        | showProperty (PolyML.PTdeclaredAt place) =
            record ("declaredAt", place, PolyML.PrettyString (if #file place = ownFile then "program" else "basis"))
        | showProperty _ = ()
      val child = List.find (fn PolyML.PTfirstChild _ => true | _ => false) properties
      val sibling = List.find (fn PolyML.PTnextSibling _ => true | _ => false) properties
    in
      if isWanted location then record ("node", location, PolyML.PrettyString (Int.toString depth)) else ();
      case child of
        SOME (PolyML.PTfirstChild tree) => showTree (depth + 1) (tree ())
      | _ => if isWanted location then app showProperty properties else ();
      case sibling of SOME (PolyML.PTnextSibling tree) => showTree depth (tree ()) | _ => ()
    end

  (* There is no tree after a syntax error. *)
  fun takeResult (tree, _) () =
    case tree of
      SOME (root as (location, _)) => (record ("parsed", location, PolyML.PrettyString ""); showTree 0 root)
    | NONE => ()

  open PolyML.Compiler
in
  inlineFunctors := false;
  maxInlineSize := 0;
  TextIO.StreamIO.setBufferMode (TextIO.getOutstream TextIO.stdOut, IO.BLOCK_BUF);
  PolyML.compiler
    (next, [CPFileName ownFile, CPLineOffset (fn () => !offset), CPErrorMessageProc showMessage,
            CPCompilerResultFun takeResult, CPOutStream ignore])
    ()
  (* The compiler gives up on a text that ends in an infix operator, once it has reported that. *)
  handle failure => if !hasError then () else raise failure;
  TextIO.flushOut TextIO.stdOut;
  OS.Process.terminate OS.Process.success : unit
end
