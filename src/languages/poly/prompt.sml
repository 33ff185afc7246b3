(* Loaded after prelude.sml, for `shebang-run repl`. The script then ends at Poly/ML's own prompt, however it ends.
   SHEBANG_RUN_THEN holds code to run after the script. *)

local
  exception Exit of OS.Process.status

  val isRunning = ref false

  fun orStay leave status = if !isRunning then raise Exit status else leave status

  fun evaluate code =
    let val stream = TextIO.openString code
    in PolyML.compiler (fn () => TextIO.input1 stream, []) () end

  fun placeOf error =
    case PolyML.Exception.exceptionLocation error of
      SOME {file, startLine, ...} => file ^ ":" ^ FixedInt.toString startLine ^ ": "
    | NONE => ""

  fun report ShebangRun.Reported = ()
    | report (Exit status) =
        ShebangRun.complain ("The script has exited with status " ^ Int.toString (RunCall.unsafeCast status) ^ ".\n")
    | report Thread.Thread.Interrupt = ShebangRun.complain "The script was interrupted.\n"
    | report error = ShebangRun.complain (placeOf error ^ "uncaught exception " ^ exnMessage error ^ "\n")
in
  structure OS =
  struct
    open OS
    structure Process =
    struct
      open Process
      val exit = fn status => orStay exit status
      val terminate = fn status => orStay terminate status
    end
  end

  structure Unix = struct open Unix fun exit code = OS.Process.exit (RunCall.unsafeCast (Word8.toInt code)) end

  structure Posix =
  struct
    open Posix
    structure Process = struct open Process fun exit code = OS.Process.terminate (RunCall.unsafeCast (Word8.toInt code)) end
  end

  fun shebangRunMain () =
    ( ShebangRun.hide ()
    ; isRunning := true
    ; (ShebangRun.loadScript (); evaluate (getOpt (OS.Process.getEnv "SHEBANG_RUN_THEN", ""))) handle error => report error
    ; isRunning := false
    ; TextIO.flushOut TextIO.stdOut
    ; PolyML.print_depth 100 )
end;
