# defn(`ARG1') is the usual way to get a value unexpanded, so it gives the argument too, unless the script has redefined
# ARG1. A bare defn stays text. indir picks among the macros whose names start with a digit.

define(@[__shebang_run_ifdef@], defn(@[ifdef@]))
define(@[__shebang_run_ifelse@], defn(@[ifelse@]))
define(@[__shebang_run_indir@], defn(@[indir@]))

define(@[0__shebang_run_real@], defn(@[defn@]))
define(@[0__shebang_run_word@], @[defn@])
define(@[0__shebang_run_bare@], @[__shebang_run_defn(0__shebang_run_word)@])
define(@[0__shebang_run_value@], @[__shebang_run_indir($@)@])
define(@[0__shebang_run_argument@], @[__shebang_run_indir(__shebang_run_ifelse(
  __shebang_run_defn($@), __shebang_run_defn(0__shebang_run_$@), 0__shebang_run_value, 0__shebang_run_real), $@)@])
define(@[0__shebang_run_one@], @[__shebang_run_indir(__shebang_run_ifdef(
  0__shebang_run_$@, 0__shebang_run_argument, 0__shebang_run_real), $@)@])

define(@[defn@], @[__shebang_run_indir(__shebang_run_ifelse(
  $#, 0, 0__shebang_run_bare, $#, 1, 0__shebang_run_one, 0__shebang_run_real), $@)@])
