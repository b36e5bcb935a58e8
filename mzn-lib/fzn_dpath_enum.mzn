include "pylcg_graphs.mzn";
include "tree.mzn";

predicate fzn_dpath(
  array [int] of $$N: from, array [int] of $$N: to, var $$N: s, var $$N: t, array [$$N] of var bool: ns,
  array [int] of var bool: es
) = pylcg_path(from, to, pylcg_first(ns), ns, es, s, t, 1, [], 0);
