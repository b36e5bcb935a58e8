include "pylcg_run.mzn";

predicate fzn_cost_regular_reif(
  array [int] of var int: word, int: states, int: symbols, array [int, int] of int: moves, int: start,
  set of int: accepting, array [int, int] of int: costs, var int: total, var bool: b
) =
  let { array [int] of var int: run = pylcg_run(word, moves, start) } in
  b <-> (
    run[length(word)] in accepting
    /\ total = sum (i in 1..length(word)) (pylcg_entry(costs, run[i - 1], array1d(word)[i]))
  );
