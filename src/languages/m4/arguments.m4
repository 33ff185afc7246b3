# Defines ARGC, ARG0, ARG1... The script may change the quotes and redefine any builtin, so these macros use no
# quotes of its own, and builtins under private names. No text can call a name that starts with a digit.

define(@[__shebang_run_defn@], defn(@[defn@]))
define(@[__shebang_run_changequote@], defn(@[changequote@]))
define(@[ARGC@], @[{count}@])

# An argument must come out exactly, whatever quotes it holds. So its macro switches to private quotes, and back. The
# way back comes from $@, which wraps this text in the script's quotes and so makes them two arguments.
define(@[0__shebang_run_quotes@], @[~^,~:@])
define(@[__shebang_run_back@], @[__shebang_run_changequote(~:$@~^)@])
define(@[__shebang_run_argument@], @[
  define(@[__shebang_run_$1@], @[__shebang_run_changequote(~:,~^)~:$2~^@]defn(@[__shebang_run_back@]))
  define(@[ARG$1@], @[__shebang_run_$1(__shebang_run_defn(0__shebang_run_quotes))@])
  define(@[0__shebang_run_ARG$1@], defn(@[ARG$1@]))@])
__shebang_run_argument(0, @[{escapedname}@])
{arguments}
undefine(@[__shebang_run_argument@], @[__shebang_run_back@])
