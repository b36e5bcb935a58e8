include "pylcg_graphs.mzn";
include "reachable.mzn";

predicate fzn_connected(
  array [int] of $$N: from, array [int] of $$N: to, array [$$N] of var bool: ns, array [int] of var bool: es
) = pylcg_connected(from, to, pylcg_first(ns), ns, es);
