depth(0, 0) :- !.
depth(Left, Depth) :- Next is Left - 1, depth(Next, Below), Depth is Below + 1.

allocate(10000, _, _) :- !.
allocate(I, Slots, Kept) :-
    functor(Block, block, 8192), Slot is I mod Slots + 1, setarg(Slot, Kept, Block),
    Next is I + 1, allocate(Next, Slots, Kept).
keep(Slots) :- functor(Kept, kept, Slots), allocate(0, Slots, Kept), arg(1, Kept, _).

line(Line) :- read_string(user_input, "\n", "", _, Line).

act(3) :- throw(crash).
act(4) :- repeat, fail.
act(5) :- keep(10000), print(5).
act(6) :- keep(512), print(6).
act(7) :- depth(100000, Depth), print(Depth).
act(8) :- line(Line), format("~s größe ✓", [Line]).
act(Mode) :- print(Mode).

main :- current_prolog_flag(argv, [_, _ | _]), act(3).
main :- line(Line), number_string(Mode, Line), act(Mode), nl.
