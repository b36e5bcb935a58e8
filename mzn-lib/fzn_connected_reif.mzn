include "pylcg_subgraph_tests.mzn";

predicate fzn_connected_reif(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es,
  var bool: b
) = b <-> pylcg_is_reached(from ++ to, to ++ from, pylcg_first_chosen(ns), ns, es ++ es);
