include "pylcg_regular.mzn";

predicate fzn_regular_set(
  array [int] of var int: word, int: states, set of int: symbols, array [int, int] of int: moves, int: start,
  set of int: accepting
) = pylcg_regular(word, states, min(symbols), card(symbols), array1d(moves), start, accepting);

% The standard file, which this one replaces, also has this older name.
predicate fzn_regular(
  array [int] of var int: word, int: states, set of int: symbols, array [int, int] of int: moves, int: start,
  set of int: accepting
) = fzn_regular_set(word, states, symbols, moves, start, accepting);
