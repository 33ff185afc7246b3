main([]) ->
    main(["world"]);
main(Names) ->
    ok = io:setopts([{encoding, unicode}]),
    [io:format("Hello, ~ts!~n", [Name]) || Name <- Names].
