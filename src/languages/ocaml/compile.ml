(* Compiles the prelude into FOLDER/shebang_run.cmo. Started as: ocaml THIS PRELUDE FOLDER
   The compiler is used as a library, because the toplevel can be installed without ocamlc. *)

#directory "+compiler-libs";;
#load "ocamlcommon.cma";;
#load "ocamlbytecomp.cma";;

(* An object file lists the interfaces that it was compiled against. Once it is loaded, a script could not have a
   module of its own with the name of one of them, such as Types. *)
let forget_interfaces object_file =
  let input = open_in_bin object_file in
  seek_in input (String.length Config.cmo_magic_number);
  let position = input_binary_int input in
  seek_in input position;
  let description : Cmo_format.compilation_unit = input_value input in
  close_in input;
  let output = open_out_gen [ Open_wronly; Open_binary ] 0 object_file in
  seek_out output position;
  output_value output { description with cu_imports = [] };
  close_out output

let () =
  let prelude, folder = (Sys.argv.(1), Sys.argv.(2)) in
  let object_file = Filename.concat folder "shebang_run.cmo" in
  Sys.mkdir folder 0o700;
  let words = [| "ocamlc"; "-w"; "-a"; "-I"; "+compiler-libs"; "-c"; "-o"; object_file; prelude |] in
  if Maindriver.main words Format.err_formatter <> 0 then exit 1;
  forget_interfaces object_file
