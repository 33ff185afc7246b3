divert(-1)
changequote(`@[', `@]')

# Defines ARGC, ARG0, ARG1... and hides line 1 of the script, which m4 reads next.
# Helpers have names such as *0, which need no quotes and which no text can call by accident.

define(@[*0@], defn(@[defn@]))
define(@[ARGC@], @[{count}@])
define(@[ARG0@], @[indir(*0,*-)@])

# An argument must come out exactly, whatever quotes it holds and whatever quotes the script has chosen. So *n*
# switches to private quotes for it, and back. Called with *= it gets the way back from $@, which wraps that text in
# the script's quotes and so makes them the two arguments of changequote.
define(@[*=@], @[~^,~:@])
define(@[*>@], @[changequote(~:$@~^)@])
define(@[_argument@], @[
  define(@[*$1*@], @[changequote(~:,~^)~:$2~^@]defn(@[*>@]))
  define(@[ARG$1@], @[indir(*$1*,indir(*0,*=))@])
  define(@[*ARG$1@], defn(@[ARG$1@]))@])
{arguments}
undefine(@[_argument@])

# defn(`ARG1') is the usual way to get a value unexpanded, so it gives the argument too. A bare defn stays text.
# *0 is the real defn, *0? serves a call with one name, *0+ one for an argument, and *0. the bare word.
define(@[*0?@], @[indir(ifdef(*$@,*0+,*0),$@)@])
define(@[*0+@], @[indir(*$@)@])
define(@[*0.@], @[indir(*0,*0:)@])
define(@[*0:@], @[defn@])

# Output stays off until the first word of the shebang line, *!, which turns it on and drops the rest of the line.
define(@[_hide@], @[ifelse(@[$1@], @[@], @[define(@[*.@], @[divert(0)@])@], @[
  pushdef(@[$1@], @[popdef(`$1')changecom(`#')divert(0)dnl@])
  define(@[*.@], @[changecom()@])@])@])
_hide(regexp(defn(@[*!@]), @[[A-Za-z_][A-Za-z0-9_]*@], @[@[\&@]@]))
undefine(@[_hide@])

define(@[defn@], @[indir(ifelse($#,0,*0.,$#,1,*0?,*0),$@)@])
changequote
indir(*.)dnl
