:- initialization(main, main).

main([]) :- !, main([world]).
main(Names) :- forall(member(Name, Names), format("Hello, ~w!~n", [Name])).
