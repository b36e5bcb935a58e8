include "pylcg_graphs.mzn";
include "tree.mzn";

predicate fzn_steiner(
  int: N, int: E, array [int] of int: from, array [int] of int: to, array [int] of int: w,
  array [int] of var bool: ns, array [int] of var bool: es, var int: K
) = pylcg_tree(from, to, 1, ns, es, w, K) /\ pylcg_weighs(es, w, K);
