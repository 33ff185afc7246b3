# m4 would copy line 1 of the script, as it does any comment. So output stays off, and comments too, until the first
# word of that line, which undoes all this and drops the rest of the line.
pushdef(@[{word}@], @[popdef(`{word}')changecom(`#'){resume}dnl@])
