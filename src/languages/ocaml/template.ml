let () =
  let names = match List.tl (Array.to_list Sys.argv) with [] -> [ "world" ] | given -> given in
  List.iter (Printf.printf "Hello, %s!\n") names
