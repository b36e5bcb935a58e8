include "pylcg_graphs.mzn";
include "subgraph.mzn";

predicate fzn_dtree(
  array [int] of int: from, array [int] of int: to, var int: r, array [int] of var bool: ns,
  array [int] of var bool: es
) = pylcg_arborescence(from, to, pylcg_first(ns), ns, es, r, [], 0);
