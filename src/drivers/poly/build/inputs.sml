(* Wraps each way in which a script's declarations look for a file or read a variable, to learn what the build depends on. *)
local
  (* Pairs of a kind and a text, newest first. NONE once the build is over. *)
  val noted : (string * string) list option ref = ref (SOME [])

  fun note record = noted := Option.map (fn records => record :: records) (!noted)

  (* OS.Path.mkAbsolute is not used, because it would remove `link/..`, which changes what the path means. *)
  fun notePath kind path =
    if isSome (!noted)
    then note (kind, if OS.Path.isAbsolute path then path else OS.FileSys.getDir () ^ "/" ^ path)
    else ()

  fun noting read path = (notePath "file" path; read path)

  fun notingVariable read name = (note ("variable", name); read name)

  (* PolyML.make does not say which files it read. Each is named after a module, in or below the target's folder. *)
  fun noteMade target =
    let open PolyML.Compiler
    in
      notePath "made" target;
      app (fn name => note ("module", name)) (structureNames () @ signatureNames () @ functorNames ())
    end
in
  val () = ShebangRun.onLookUp := notePath "file"

  structure TextIO = struct open TextIO val openIn = noting openIn end

  structure BinIO = struct open BinIO val openIn = noting openIn end

  structure OS =
  struct
    open OS
    structure Process = struct open Process val getEnv = notingVariable getEnv end
    structure FileSys =
    struct
      open FileSys
      val access = fn (path, modes) => (notePath "place" path; access (path, modes))
    end
  end

  structure Posix =
  struct
    open Posix
    structure ProcEnv = struct open ProcEnv val getenv = notingVariable getenv end
  end

  structure PolyML =
  struct
    open PolyML
    val use = fn name => (app (fn suffix => notePath "file" (name ^ suffix)) ("" :: !suffixes); use name)
    val make = fn name =>
      let val target = ShebangRun.targetOf name
      in (make name handle error => (noteMade target; Exception.reraise error)); noteMade target end
    structure SaveState = struct open SaveState val loadModule = noting loadModule end
    val loadModule = SaveState.loadModule
  end

  structure ShebangRun =
  struct
    open ShebangRun

    (* Each kind and each text ends in NUL. *)
    fun writeInputs path =
      let val stream = TextIO.openOut path
      in
        app (fn (kind, text) => TextIO.output (stream, concat [kind, "\000", text, "\000"])) (getOpt (!noted, []));
        TextIO.closeOut stream;
        noted := NONE
      end
  end
end;
