(* Makes the prelude's command treat a script as polyc would. The driver has poly use inputs.sml and this file, and then
     shebangRunMain () +SOURCE +STATE +INPUTS   evaluates the script's declarations, and saves them with this code.
   When that state is loaded in place of the prelude's,
     shebangRunMain () +SOURCE +ARG...          calls the script's main, and
     shebangRunExport FILE                      writes an object file for polyc to link. *)
local
  open ShebangRun

  val main : (unit -> unit) option ref = ref NONE

  (* The file and line of main's declaration. *)
  val place = ref ""

  (* The actions of PolyML.onEntry. An exported program runs them by itself, but a loaded state does not. *)
  val entryActions : (unit -> unit) list ref = ref []

  (* The script's print depth. If the state were saved with that depth, poly would print the result of loading it. *)
  val printDepth = ref 0

  val scriptPath = valOf (OS.Process.getEnv "SHEBANG_RUN_SCRIPT")

  fun fail words = (complain (concat words ^ "\n"); raise Reported)

  fun placeOf value =
    case List.mapPartial (fn PolyML.PTdeclaredAt at => SOME at | _ => NONE) (PolyML.NameSpace.Values.properties value) of
      {file, startLine, ...} :: _ => file ^ ":" ^ FixedInt.toString startLine
    | [] => scriptPath

  fun typeOf value =
    let
      open PolyML.NameSpace.Values
      val pieces = ref []
    in
      PolyML.prettyPrint (fn piece => pieces := piece :: !pieces, 1000) (printType (typeof value, 100, NONE));
      String.concatWith " " (String.tokens Char.isSpace (concat (rev (!pieces))))
    end

  (* Only compiled code can get at a declared value, so this compiles a call of setMain. *)
  fun takeMain ownStructure =
    let
      val value = case #lookupVal PolyML.globalNameSpace "main" of
                    SOME value => value
                  | NONE => fail [scriptPath, ":1: error: --main needs a function main; declare one, as in: fun main () = ..."]
      val () = place := placeOf value
      val () = #enterStruct PolyML.globalNameSpace ("ShebangRun", ownStructure)
      val text = TextIO.openString "val () = ShebangRun.setMain (op main);"
      val call = PolyML.compiler (fn () => TextIO.input1 text, [PolyML.Compiler.CPErrorMessageProc ignore])
                 handle Fail _ => fail [!place, ": error: main must be a function that takes (), but has the type ", typeOf value]
    in
      call ();
      PolyML.Compiler.forgetStructure "ShebangRun"
    end

  fun save (state, inputs, ownValues) =
    ( app (#enterVal PolyML.globalNameSpace) ownValues
    ; writeInputs inputs
    ; printDepth := !PolyML.Compiler.printDepth
    ; PolyML.print_depth 0
    ; TextIO.flushOut TextIO.stdOut
      (* Merging equal data halves a large state, and each run reads the whole state. *)
    ; PolyML.shareCommonData PolyML.globalNameSpace
    ; PolyML.SaveState.saveState state )

  (* The inputs file is made first and removed on an error. So if it exists without a state, a declaration has exited. *)
  fun build (ownStructure, ownValues) =
    let val (state, inputs) = case words () of [_, state, inputs] => (state, inputs) | _ => raise Match
    in
      TextIO.closeOut (TextIO.openOut inputs);
      (loadScript (); takeMain ownStructure; save (state, inputs, ownValues))
      handle error => (OS.FileSys.remove inputs; PolyML.Exception.reraise error)
    end

  (* The saved stream may have met the end of the build's empty input. *)
  fun renewStdin () =
    let val reader = Posix.IO.mkTextReader {fd = Posix.FileSys.stdin, name = "stdIn", initBlkMode = true}
    in TextIO.setInstream (TextIO.stdIn, TextIO.StreamIO.mkInstream (reader, "")) end

  fun start main () =
    ( PolyML.print_depth (!printDepth)
    ; renewStdin ()
    ; app (fn action => action () handle _ => ()) (rev (!entryActions))
    ; main () )
in
  (* One descriptor keeps the declarations' output and the warnings in their order. *)
  val () = Posix.IO.dup2 {old = Posix.FileSys.stderr, new = Posix.FileSys.stdout}

  structure CommandLine : COMMAND_LINE =
  struct
    open CommandLine
    val arguments = fn () => if isSome (!main) then arguments () else []
  end

  structure PolyML =
  struct
    open PolyML
    val onEntry = fn action => (entryActions := action :: !entryActions; onEntry action)
  end

  structure ShebangRun = struct fun setMain function = main := SOME (ignore o function) end

  fun shebangRunExport file : unit =
    ( PolyML.print_depth (!printDepth)
    ; PolyML.export (file, fn () => runAndExit (!place, valOf (!main)))
    ; OS.Process.exit OS.Process.success )

  fun shebangRunMain () =
    let
      val {lookupVal, enterVal, lookupStruct, ...} = PolyML.globalNameSpace
      val ownValues = map (fn name => (name, valOf (lookupVal name))) ["shebangRunMain", "shebangRunExport"]
      val ownStructure = lookupStruct "ShebangRun"
    in
      hide ();
      PolyML.Compiler.forgetValue "shebangRunExport";
      case !main of
        SOME main => runAndExit (!place, start main)
      | NONE => runAndExit (scriptPath, fn () => build (valOf ownStructure, ownValues))
    end
end;
