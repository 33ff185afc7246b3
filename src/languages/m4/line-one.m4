# m4 would copy line 1 of the script, as it does any comment. So output stays off, and comments too, until the first
# word of that line, which is defined as a macro that turns both on again and drops the rest of the line.
pushdef(@[{word}@], @[popdef(`{word}')changecom(`#'){resume}dnl@])
