(* Compiled once into a saved state, from which it runs Standard ML scripts:
     poly --script THIS STATE
     poly --eval 'PolyML.SaveState.loadState "STATE"' OPTION... --eval 'shebangRunMain ()' +SOURCE +ARG...
   The plus signs hide arguments such as --logfile from Poly/ML's runtime, which takes them from anywhere.
   A module would load sooner than a state, but in 5.7 its code crashes the garbage collector. *)

local
  val originalArguments = CommandLine.arguments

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

  fun exit status =
    if PolyML.Compiler.compilerVersionNumber div 10 = 57
    then (runExitActions (); OS.Process.terminate status)
    else OS.Process.exit status

  (* A status is an integer inside. *)
  fun statusOf code : OS.Process.status = RunCall.unsafeCast (Word8.toInt code)

  exception Reported

  (* The file being loaded, and the lines of the top-level declaration that is running. *)
  val current = ref {path = "", lines = ""}

  val loaded : string list ref = ref []

  fun showMessage {message, hard, location : PolyML.location, context = _} =
    ( complain (concat [#file location, ":", FixedInt.toString (#startLine location),
                        if hard then ": error: " else ": warning: "])
    ; PolyML.prettyPrint (complain, 100) message )

  fun readFile file =
    let val stream = TextIO.openIn file
    in TextIO.inputAll stream before TextIO.closeIn stream end

  fun load (file, path) =
    let
      val text = Substring.full (readFile file)
      val rest = ref (if Substring.isPrefix "#!" text then Substring.dropl (fn c => c <> #"\n") text
                      else if Substring.isPrefix "\239\187\191" text then Substring.triml 3 text
                      else text)
      val line = ref 1
      fun next () =
        case Substring.getc (!rest) of
          SOME (c, more) => (rest := more; if c = #"\n" then line := !line + 1 else (); SOME c)
        | NONE => NONE
      fun hasMore () =
        case Substring.first (!rest) of
          SOME c => not (Char.isSpace c) orelse (next (); hasMore ())
        | NONE => false
      val parameters =
        let open PolyML.Compiler
        in [CPFileName path, CPLineNo (fn () => !line), CPErrorMessageProc showMessage, CPOutStream complain] end
      val outer = !current
      fun runDeclaration () =
        let
          val first = !line
          val run = PolyML.compiler (next, parameters) handle Fail _ => raise Reported
          val last = if !line > first then "-" ^ Int.toString (!line) else ""
        in
          current := {path = path, lines = Int.toString first ^ last};
          run ()
        end
    in
      loaded := path :: !loaded;
      while hasMore () do runDeclaration ();
      current := outer
    end

  (* An exception raised inside the basis or this file has a place there, which means nothing to the author. *)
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
        if isClosedPipe error then OS.Process.terminate (statusOf 0w141)
        else complain (concat [getOpt (placeOf error, #path (!current) ^ ":" ^ #lines (!current)),
                               ": uncaught exception ", exnMessage error, "\n"])
in
  structure CommandLine : COMMAND_LINE =
  struct
    fun name () = variable "SHEBANG_RUN_NAME"
    fun arguments () = tl (words ())
  end

  structure OS =
  struct
    open OS
    structure Process = struct open Process val exit = exit end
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

  (* Looks beside the file that is being loaded, then in the working directory. *)
  fun use name =
    let
      val beside = OS.Path.mkAbsolute {path = name, relativeTo = OS.Path.dir (#path (!current))}
      val candidates = List.concat (map (fn path => [path, path ^ ".ML", path ^ ".sml"]) [beside, name])
      fun isFile path = not (OS.FileSys.isDir path) handle OS.SysErr _ => false
      val path = OS.FileSys.realPath (getOpt (List.find isFile candidates, name))
                 handle cause => raise IO.Io {name = name, function = "use", cause = cause}
    in
      load (path, path)
    end

  fun shebangRunMain () : unit =
    let
      val path = variable "SHEBANG_RUN_SCRIPT"
    in
      PolyML.Compiler.forgetValue "shebangRunMain";
      restoreDefault Posix.Signal.int;
      (* The runtime reports a full heap by an interrupt, and waits for ever if no thread takes it. *)
      let open Thread.Thread in setAttributes [EnableBroadcastInterrupt true, InterruptState InterruptAsynch] end;
      current := {path = path, lines = "1"};
      load (hd (words ()), path);
      TextIO.flushOut TextIO.stdOut;
      exit OS.Process.success
    end
    handle error => ((TextIO.flushOut TextIO.stdOut handle _ => ()); report error; exit OS.Process.failure)

  fun saveAndExit () : unit =
    ( PolyML.Compiler.forgetValue "saveAndExit"
    ; PolyML.SaveState.saveState (List.last (originalArguments ()))
    ; exit OS.Process.success )
end;

saveAndExit ();
