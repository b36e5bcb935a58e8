include "pylcg_graphs.mzn";
include "tree.mzn";

predicate fzn_path(
  array [int] of int: from, array [int] of int: to, var int: s, var int: t, array [int] of var bool: ns,
  array [int] of var bool: es
) = pylcg_path(from, to, pylcg_first(ns), ns, es, s, t, 0, [], 0);
