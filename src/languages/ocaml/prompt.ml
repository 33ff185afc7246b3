(* The toplevel's init file for `shebang-run repl`. It has the script's arguments as literals. *)

let () =
  let module Runtime = struct
    external set_argv : string array -> unit = "caml_sys_modify_argv"
  end in
  Runtime.set_argv [| "{name:decimal}"; {arguments} |];;

exception Script_exited of int;;
let exit status = raise (Script_exited status);;

#use "{source:decimal}";;

let exit = Stdlib.exit;;
