-- After Ctrl-C, `.read` skips what is left and reports success. It then skips this file too, and `.exit 130` follows.
-- Only a status other than 0 ends the shell from inside a file, and the system takes 256 for 0. That way out closes
-- nothing, so the output and the database are closed first.
.output
.open
.exit 256
