include "pylcg_graphs.mzn";
include "reachable.mzn";

predicate fzn_connected(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es
) = pylcg_connected(from, to, pylcg_first(ns), ns, es);
