include "pylcg_subgraph_tests.mzn";

predicate fzn_dpath_reif(
  array [int] of int: from, array [int] of int: to, var int: s, var int: t, array [int] of var bool: ns,
  array [int] of var bool: es, var bool: b
) = b <-> pylcg_is_arborescence(from, to, s, ns, es) /\ pylcg_is_arborescence(to, from, t, ns, es);
