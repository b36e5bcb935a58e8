include "pylcg_graphs.mzn";
include "path.mzn";

predicate fzn_bounded_dpath(
  array [int] of int: from, array [int] of int: to, array [int] of int: w, var int: s, var int: t,
  array [int] of var bool: ns, array [int] of var bool: es, var int: K
) = pylcg_path(from, to, pylcg_first(ns), ns, es, s, t, 1, w, K) /\ pylcg_weighs(es, w, K);
