include "pylcg_regular.mzn";

predicate fzn_regular(
  array [int] of var int: word, int: states, int: symbols, array [int, int] of int: moves, int: start,
  set of int: accepting
) = pylcg_regular(word, states, 1, symbols, array1d(moves), start, accepting);
