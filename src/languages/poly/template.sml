val names = case CommandLine.arguments () of [] => ["world"] | given => given;
val () = app (fn name => print ("Hello, " ^ name ^ "!\n")) names;
