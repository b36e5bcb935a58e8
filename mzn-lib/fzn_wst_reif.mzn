include "pylcg_subgraph_tests.mzn";

predicate fzn_wst_reif(
  int: N, int: E, array [int] of int: from, array [int] of int: to, array [int] of int: w,
  array [int] of var bool: es, var int: K, var bool: b
) = b <-> K = sum (e in 1..E) (w[e] * es[e]) /\ pylcg_is_tree(from, to, 1, [true | v in 1..N], es);
