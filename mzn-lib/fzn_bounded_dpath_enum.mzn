include "pylcg_graphs.mzn";
include "path.mzn";

predicate fzn_bounded_dpath(
  array [int] of $$N: from, array [int] of $$N: to, array [int] of int: w, var $$N: s, var $$N: t,
  array [$$N] of var bool: ns, array [int] of var bool: es, var int: K
) = pylcg_path(from, to, pylcg_first(ns), ns, es, s, t, 1, w, K) /\ pylcg_weighs(es, w, K);
