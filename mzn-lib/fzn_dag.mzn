include "pylcg_graphs.mzn";

predicate fzn_dag(
  array [int] of $$N: from, array [int] of $$N: to, array [$$N] of var bool: ns, array [int] of var bool: es
) = pylcg_dag(from, to, pylcg_first(ns), ns, es);
