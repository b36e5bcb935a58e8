include "pylcg_run.mzn";

predicate fzn_regular_set_reif(
  array [int] of var int: word, int: states, set of int: symbols, array [int, int] of int: moves, int: start,
  set of int: accepting, var bool: b
) = b <-> pylcg_run(word, moves, start)[length(word)] in accepting;
