(* Compiled once into a saved state, from which it runs Standard ML scripts:
     poly --script THIS STATE
     poly --eval 'PolyML.SaveState.loadState "STATE"' OPTION... --eval 'shebangRunMain ()' +SOURCE +ARG...
   The plus signs hide arguments such as --logfile from Poly/ML's runtime, which takes them from anywhere.
   A module would load sooner than a state, but in 5.7 its code crashes the garbage collector. *)

local
  val originalArguments = CommandLine.arguments

  (* False in a program that the script exports, which takes our structures with it. *)
  fun isScript () = List.exists (fn word => word = "shebangRunMain ()") (originalArguments ())

  fun words () =
    map (fn word => String.extract (word, 1, NONE)) (List.filter (String.isPrefix "+") (originalArguments ()))

  fun variable name = getOpt (OS.Process.getEnv name, "")

  fun complain text = (TextIO.output (TextIO.stdErr, text); TextIO.flushOut TextIO.stdErr)

  (* The usual exit waits 0.4 s for the runtime's threads. In 5.7, call 19 pops the list of atExit actions, which
     also flush open streams, and raises once it is empty. The call is private, so other versions take the slow way. *)
  fun runExitActions () =
    case SOME (RunCall.rtsCallFull2 "PolyProcessEnvGeneral" (19, ()) : unit -> unit) handle _ => NONE of
      SOME action => ((action () handle _ => ()); runExitActions ())
    | NONE => ()

  (* The usual exit also writes out what foreign functions have left in C's streams. *)
  fun flushC () =
    let open Foreign
    in ignore (buildCall1 (getSymbol (loadExecutable ()) "fflush", cPointer, cInt) Memory.null) end
    handle _ => ()

  fun quickExit status =
    if PolyML.Compiler.compilerVersionNumber div 10 = 57
    then (runExitActions (); flushC (); OS.Process.terminate status)
    else OS.Process.exit status

  (* OS.Process.status is abstract, but is represented as an integer. *)
  fun statusOf code : OS.Process.status = RunCall.unsafeCast (Word8.toInt code)

  exception Reported

  (* The file being loaded, its name if `use` is loading it, and the name that PolyML.use had given by then. *)
  val loading = ref {path = "/", usedAs = NONE : string option, outerUse = NONE : string option}

  (* The file and lines of the top-level declaration that ran last. *)
  val place = ref ""

  val firstDirectory : string option ref = ref NONE

  fun workingDirectory () = SOME (OS.FileSys.getDir ()) handle OS.SysErr _ => NONE

  val loaded : string list ref = ref []

  (* Called with each path at which `use` or PolyML.make looks for a file. *)
  val onLookUp : (string -> unit) ref = ref ignore

  fun showMessage {message, hard, location : PolyML.location, context = _} =
    ( complain (concat [#file location, ":", FixedInt.toString (#startLine location),
                        if hard then ": error: " else ": warning: "])
    ; PolyML.prettyPrint (complain, 100) message )

  fun readFile file =
    let val stream = TextIO.openIn file
    in TextIO.inputAll stream before TextIO.closeIn stream end

  fun load (file, path, usedAs) =
    let
      val text = Substring.full (readFile file)
      val rest = ref (if Substring.isPrefix "#!" text then Substring.dropl (fn c => c <> #"\n") text
                      else if Substring.isPrefix "\239\187\191" text then Substring.triml 3 text
                      else text)
      val line = ref 1
      (* A declaration without a semicolon is read to the end of the file, past its last line of text. *)
      val lastLineWithText = ref 1
      fun count c = if c = #"\n" then line := !line + 1 else if Char.isSpace c then () else lastLineWithText := !line
      fun next () =
        case Substring.getc (!rest) of
          SOME (c, more) => (rest := more; count c; SOME c)
        | NONE => NONE
      fun hasMore () =
        case Substring.first (!rest) of
          SOME c => not (Char.isSpace c) orelse (next (); hasMore ())
        | NONE => false
      (* The compiler and PolyML.print share one stream. *)
      val isCompiling = ref false
      fun output text = if !isCompiling then complain text else TextIO.print text
      val parameters =
        let open PolyML.Compiler
        in [CPFileName path, CPLineNo (fn () => !line), CPErrorMessageProc showMessage, CPOutStream output] end
      val (outer, outerPlace) = (!loading, !place)
      fun runDeclaration () =
        let
          val first = !line
          val () = (place := outerPlace; isCompiling := true)
          val run = PolyML.compiler (next, parameters)
                    handle error as Fail _ =>
                      (isCompiling := false; if isSome usedAs then PolyML.Exception.reraise error else raise Reported)
          val last = if !lastLineWithText > first then "-" ^ Int.toString (!lastLineWithText) else ""
        in
          isCompiling := false;
          place := concat [path, ":", Int.toString first, last];
          run ()
        end
    in
      loaded := path :: !loaded;
      loading := {path = path, usedAs = usedAs, outerUse = PolyML.getUseFileName ()};
      (while hasMore () do runDeclaration ()) handle error => (loading := outer; PolyML.Exception.reraise error);
      loading := outer;
      place := outerPlace
    end

  (* Ignores a location inside the basis or this prelude, which would mean nothing to the script's author. *)
  fun placeOf error =
    case PolyML.Exception.exceptionLocation error of
      SOME {file, startLine, ...} =>
        if List.exists (fn path => path = file) (!loaded) then SOME (file ^ ":" ^ FixedInt.toString startLine) else NONE
    | NONE => NONE

  fun restoreDefault signal = ignore (Signal.signal (SysWord.toInt (Posix.Signal.toWord signal), Signal.SIG_DFL))

  (* SIGPIPE is blocked in the threads that run ML, so a closed pipe shows as an exception. *)
  fun isClosedPipe (IO.Io {cause = OS.SysErr (_, SOME code), name = "stdOut", ...}) = code = Posix.Error.pipe
    | isClosedPipe _ = false

  fun report Reported = ()
    | report error =
        if isClosedPipe error then quickExit (statusOf 0w141)
        else complain (concat [getOpt (placeOf error, !place), ": uncaught exception ", exnMessage error, "\n"])

  (* Does the script's work, and ends the process. An exception with no place of its own is reported at `start`. *)
  fun runAndExit (start, work) : unit =
    ( restoreDefault Posix.Signal.int
      (* The runtime reports a full heap by an interrupt, and waits for ever if no thread takes it. *)
    ; let open Thread.Thread in setAttributes [EnableBroadcastInterrupt true, InterruptState InterruptAsynch] end
    ; place := start
    ; firstDirectory := workingDirectory ()
    ; work () : unit
    ; TextIO.flushOut TextIO.stdOut
    ; quickExit OS.Process.success )
    handle error => ((TextIO.flushOut TextIO.stdOut handle _ => ()); report error; quickExit OS.Process.failure)

  fun loadScript () = load (hd (words ()), variable "SHEBANG_RUN_SCRIPT", NONE)

  fun besideLoadingFile name =
    let
      val user = #path (!loading)
      (* No file is being loaded while the main of a script with --main runs. *)
      val isInScript = user = variable "SHEBANG_RUN_SCRIPT" orelse (user = "/" andalso isScript ())
      val folder = if isInScript then variable "SHEBANG_RUN_DIRECTORY" else OS.Path.dir user
    in
      OS.Path.mkAbsolute {path = name, relativeTo = folder}
    end

  (* The working directory comes first only if the script has chosen it. *)
  fun inSearchOrder {beside, here} = if workingDirectory () = !firstDirectory then beside @ here else here @ beside

  fun withSuffixes base = map (fn suffix => base ^ suffix) ("" :: !PolyML.suffixes)

  (* The name under which PolyML.make finds a target: that of a file with any suffix, or of a folder. *)
  fun targetOf name =
    let
      val variants = ["", "." ^ String.map Char.toLower (PolyML.architecture ()),
                      "." ^ Int.toString PolyML.Compiler.compilerVersionNumber]
      fun exists path = (!onLookUp path; OS.FileSys.fullPath path <> #path (!loading)) handle OS.SysErr _ => false
      fun find base =
        if List.exists (fn variant => List.exists exists (withSuffixes (base ^ variant))) variants then [base] else []
      val beside = besideLoadingFile name
      val isSame = Option.map (fn here => OS.Path.mkAbsolute {path = name, relativeTo = here}) (workingDirectory ())
                   = SOME beside
    in
      if isSame then name else hd (inSearchOrder {beside = find beside, here = find name} @ [name])
    end
in
  structure CommandLine : COMMAND_LINE =
  struct
    val name = fn () => if isScript () then variable "SHEBANG_RUN_NAME" else CommandLine.name ()
    fun arguments () = if isScript () then tl (words ()) else originalArguments ()
  end

  structure OS =
  struct
    open OS
    structure Process = struct open Process val exit = quickExit end
  end

  (* Poly/ML's own Unix.exit loses the status. *)
  structure Unix =
  struct
    open Unix
    fun exit code = OS.Process.exit (statusOf code)
  end

  structure Posix =
  struct
    open Posix
    structure Process =
    struct
      open Process
      fun exit code = OS.Process.terminate (statusOf code)
    end
  end

  structure PolyML =
  struct
    open PolyML
    val getUseFileName = fn () =>
      if getUseFileName () = #outerUse (!loading) then #usedAs (!loading) else getUseFileName ()
    val make = make o targetOf
  end

  (* Looks beside the file that is being loaded, and in the working directory. *)
  fun use name =
    let
      fun isOtherFile path =
        (!onLookUp path; not (OS.FileSys.isDir path) andalso OS.FileSys.fullPath path <> #path (!loading))
        handle OS.SysErr _ => false
      val find = List.filter isOtherFile o withSuffixes
      val here = find name
      val path = OS.FileSys.fullPath (hd (inSearchOrder {beside = find (besideLoadingFile name), here = here} @ [name]))
                 handle cause => raise IO.Io {name = name, function = "TextIO.openIn", cause = cause}
    in
      load (path, path, SOME (getOpt (List.find (fn file => OS.FileSys.fullPath file = path) here, path)))
    end

  (* For the driver's code that builds a script with --main. `hide` removes this structure before a script runs. *)
  structure ShebangRun =
  struct
    exception Reported = Reported
    val words = words and complain = complain and onLookUp = onLookUp and targetOf = targetOf
    val loadScript = loadScript and runAndExit = runAndExit
    fun hide () = (app PolyML.Compiler.forgetValue ["shebangRunMain", "it"]; PolyML.Compiler.forgetStructure "ShebangRun")
  end

  fun shebangRunMain () = (ShebangRun.hide (); runAndExit (variable "SHEBANG_RUN_SCRIPT", loadScript))

  fun saveAndExit () : unit =
    ( PolyML.Compiler.forgetValue "saveAndExit"
    ; PolyML.SaveState.saveState (List.last (originalArguments ()))
    ; quickExit OS.Process.success )
end;

saveAndExit ();
