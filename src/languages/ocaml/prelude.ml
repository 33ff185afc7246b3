(* Loaded before an OCaml script, which the toplevel then runs itself. compile.ml compiles it.
   Started as: ocaml THIS OPTION... SOURCE ARG... *)

open Parsetree

(* A stand-in, which `open Toploop` shadows up to OCaml 4.13. Those versions report a failed load on stdout, and go
   on. *)
let mod_use_file _ _ = false
let missing = mod_use_file

open Toploop

let ignores_failed_loads = mod_use_file != missing
let script = Sys.getenv "SHEBANG_RUN_SCRIPT"
let directory = Sys.getenv "SHEBANG_RUN_DIRECTORY"

(* The toplevel does not say where an exception came from. So a marker runs before each phrase, and notes it here. *)
let running : toplevel_phrase option ref = ref None
let marked : (string, toplevel_phrase) Hashtbl.t = Hashtbl.create 64

(* A script that parses text for its own ends must get no markers. *)
let is_about_to_run_file = ref true

let print_place phrase =
  (try flush stdout with Sys_error _ -> ());
  match phrase with
  | Some (Ptop_def ({ pstr_loc = place; _ } :: _) | Ptop_dir { pdir_loc = place; _ }) ->
    Format.eprintf "File \"%s\", line %d:@." place.loc_start.pos_fname place.loc_start.pos_lnum
  | Some (Ptop_def []) | None -> ()

let stop_at phrase problem =
  print_place phrase;
  Format.eprintf "Error: %s@." problem;
  exit 2

(* add_directive would list the name twice. *)
let wrap_directive name wrapper =
  match get_directive name with
  | Some (Directive_string original) -> Hashtbl.replace directive_table name (Directive_string (wrapper original))
  | _ -> ()

(* A marker is a #cd to a path with a NUL in it, so that it adds no directive to those that a script can list. *)
let with_marker phrase =
  let key = Printf.sprintf "\000%d" (Hashtbl.length marked) in
  Hashtbl.add marked key phrase;
  let nowhere = { Location.loc_start = Lexing.dummy_pos; loc_end = Lexing.dummy_pos; loc_ghost = true } in
  let argument = { pdira_desc = Pdir_string key; pdira_loc = nowhere } in
  [ Ptop_dir { pdir_name = { txt = "cd"; loc = nowhere }; pdir_arg = Some argument; pdir_loc = nowhere }; phrase ]

(* Topfind reports a missing package on stdout, and goes on. Without Topfind, the check fails to compile and is
   skipped. *)
let check_packages names =
  let code =
    Printf.sprintf
      "let () = Stdlib.ignore (Findlib.package_deep_ancestors !Topfind.predicates (Fl_split.in_words %S));;" names
  in
  let unseen = Format.make_formatter (fun _ _ _ -> ()) ignore in
  let are_found = try execute_phrase false unseen (!parse_toplevel_phrase (Lexing.from_string code)) with _ -> true in
  if not are_found then stop_at !running (Printf.sprintf "Cannot find package %s, or one that it requires." names)

let enter phrase =
  running := Some phrase;
  match phrase with
  | Ptop_dir { pdir_name = { txt = "require"; _ }; pdir_arg = Some { pdira_desc = Pdir_string names; _ }; _ } ->
    check_packages names
  | _ -> ()

let mark_phrases () =
  let parse = !parse_use_file in
  parse_use_file := (fun lexbuf ->
    if not !is_about_to_run_file then parse lexbuf
    else begin
      is_about_to_run_file := false;
      (* SOURCE may be a copy. *)
      if !running = None then Lexing.set_filename lexbuf script;
      List.concat_map with_marker (parse lexbuf)
    end);
  wrap_directive "cd" (fun change_directory path ->
    match Hashtbl.find_opt marked path with
    | Some phrase -> enter phrase
    | None -> change_directory path)

let place_exceptions () =
  let print = !print_out_phrase in
  print_out_phrase := (fun formatter outcome ->
    (match outcome with
     | Outcometree.Ophr_exception _ when formatter == Format.err_formatter -> print_place !running
     | _ -> ());
    print formatter outcome)

(* #load_rec has no function that returns its result. So the load has failed if the toplevel itself printed anything. *)
let load_rec original formatter file =
  let stdout_functions = Format.get_formatter_out_functions () in
  let has_failed = ref false in
  let out_string text start length =
    if !may_trace then stdout_functions.out_string text start length
    else begin
      has_failed := true;
      Format.pp_print_string formatter (String.sub text start length)
    end
  in
  Format.print_flush ();
  Format.set_formatter_out_functions { stdout_functions with out_string };
  original file;
  Format.set_formatter_out_functions stdout_functions;
  if !has_failed then Format.pp_print_newline formatter ();
  not !has_failed

(* The toplevel looks for "lib.ml" on its search path, but for "./lib.ml" only in the working directory. *)
let or_neighbour path =
  let neighbour = Filename.concat directory path in
  if Filename.is_relative path && not (Sys.file_exists path) && Sys.file_exists neighbour then neighbour else path

let locate_file file = if Filename.is_implicit file then file else or_neighbour file

let stop_on_failure name ?(locate = locate_file) ~is_source load =
  wrap_directive name (fun original named ->
    let file = locate named in
    let directive = !running in
    is_about_to_run_file := is_source;
    let has_loaded =
      try if ignores_failed_loads then load original Format.err_formatter file else (original file; true) with
      | ending -> (
        match !running with
        | Some (Ptop_dir { pdir_name = { txt = "quit"; _ }; _ }) -> raise ending
        | _ -> false)
    in
    is_about_to_run_file := false;
    running := directive;
    if not has_loaded then stop_at directive (Printf.sprintf "#%s %S failed." name named))

let () =
  (* Lets the options name libraries and C stubs beside the script. The toplevel later rebuilds its search path. *)
  Topdirs.dir_directory directory;
  add_hook (function
    | After_setup when !running = None ->
      if Sys.argv.(0) <> script then Topdirs.dir_directory directory;
      Sys.argv.(0) <- Sys.getenv "SHEBANG_RUN_NAME"
    | _ -> ());
  mark_phrases ();
  place_exceptions ();
  wrap_directive "directory" (fun add path -> add (or_neighbour path));
  stop_on_failure "use" ~is_source:true (fun _ -> use_file);
  stop_on_failure "use_output" ~locate:Fun.id ~is_source:true (fun _ -> use_output);
  stop_on_failure "mod_use" ~is_source:false (fun _ -> mod_use_file);
  stop_on_failure "load" ~is_source:false (fun _ -> load_file);
  stop_on_failure "load_rec" ~is_source:false load_rec
