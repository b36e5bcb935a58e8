include "pylcg_graphs.mzn";
include "subgraph.mzn";

predicate fzn_dtree(
  array [int] of $$N: from, array [int] of $$N: to, var $$N: r, array [$$N] of var bool: ns,
  array [int] of var bool: es
) = pylcg_arborescence(from, to, pylcg_first(ns), ns, es, r, [], 0);
