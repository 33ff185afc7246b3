%%% Compiles the prelude's two modules into FOLDER, and turns BUILDER into the escript FOLDER/build.
%%! +fnu
%%% Started as: escript THIS RUNNER BUILDER FOLDER

main([Runner, Builder, Folder]) ->
    ok = file:make_dir(Folder),
    save(Runner, Folder),
    Beam = save(Builder, Folder),
    ok = escript:create(filename:join(Folder, "build"), [shebang, {emu_args, "+fnu"}, {beam, Beam}]).

save(Source, Folder) ->
    {ok, Module, Beam} = compile:noenv_file(Source, [binary, report_errors]),
    ok = file:write_file(filename:join(Folder, atom_to_list(Module) ++ ".beam"), Beam),
    Beam.
