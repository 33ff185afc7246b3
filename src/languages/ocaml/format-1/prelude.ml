(* Runs an OCaml script. Started as: ocaml OPTION... THIS SOURCE ARG... *)

#directory "+compiler-libs";;

let () =
  let open struct
    external set_argv : string array -> unit = "caml_sys_modify_argv"
  end in
  let source = Sys.argv.(1) in
  let argv = Array.sub Sys.argv 1 (Array.length Sys.argv - 1) in
  argv.(0) <- Sys.getenv "SHEBANG_RUN_NAME";
  set_argv argv;

  (* The toplevel does not say where an exception came from, so keep the places of the phrases still to run. *)
  let places = ref [] in
  let place_of = function
    | Parsetree.Ptop_def ({ pstr_loc; _ } :: _) -> Some pstr_loc.loc_start
    | Parsetree.Ptop_def [] -> Some Lexing.dummy_pos
    | Parsetree.Ptop_dir _ -> None
  in
  let parse = !Toploop.parse_use_file in
  let is_script = ref true in
  Toploop.parse_use_file := (fun lexbuf ->
    if !is_script then Lexing.set_filename lexbuf (Sys.getenv "SHEBANG_RUN_SCRIPT");
    is_script := false;
    let phrases = parse lexbuf in
    places := List.filter_map place_of phrases @ !places;
    phrases);

  let print = !Toploop.print_out_phrase in
  Toploop.print_out_phrase := (fun _ outcome ->
    match outcome, !places with
    | Outcometree.Ophr_exception _, { Lexing.pos_fname; pos_lnum; _ } :: _ ->
      flush stdout;
      Format.eprintf "File \"%s\", line %d:@.%a%!" pos_fname pos_lnum print outcome;
      exit 2
    | _, [] -> ()
    | _, _ :: later -> places := later);

  (* A failed #use would otherwise report on stdout and carry on. *)
  let load file = if not (Toploop.use_file Format.err_formatter file) then exit 2 in
  Toploop.add_directive "use" (Toploop.Directive_string load) { Toploop.section = ""; doc = "" };
  Topdirs.dir_remove_directory "+compiler-libs";
  load source;
  exit 0
