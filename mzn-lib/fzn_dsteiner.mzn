include "pylcg_graphs.mzn";
include "tree.mzn";

predicate fzn_dsteiner(
  int: N, int: E, array [int] of int: from, array [int] of int: to, array [int] of int: w, var int: r,
  array [int] of var bool: ns, array [int] of var bool: es, var int: K
) = pylcg_arborescence(from, to, 1, ns, es, r, w, K) /\ pylcg_weighs(es, w, K);
