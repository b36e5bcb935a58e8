include "pylcg_graphs.mzn";

% As in MiniZinc's own definition, a chosen edge needs its head to be chosen, but not its tail.
predicate fzn_dag(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es
) =
  forall (e in index_set(es)) (es[e] -> ns[to[e]])
  /\ pylcg_dag(from, to, pylcg_first(ns), [true | n in index_set(ns)], es);
