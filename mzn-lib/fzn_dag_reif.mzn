% A subgraph without a cycle has no walk with as many edges as the graph has nodes. As in fzn_dag.mzn, a chosen edge
% needs only its head to be chosen.
predicate fzn_dag_reif(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es,
  var bool: b
) =
  let {
    set of int: Node = index_set(ns);
    array [Node] of set of int: into = array1d(Node, [{e | e in index_set(es) where to[e] = v} | v in Node]);
    array [0..card(Node), Node] of var bool: ends;  % a walk with that many edges
  } in
  forall (v in Node) (ends[0, v])
  /\ forall (k in 1..card(Node), v in Node) (ends[k, v] <-> exists (e in into[v]) (es[e] /\ ends[k - 1, from[e]]))
  /\ (b <-> forall (e in index_set(es)) (es[e] -> ns[to[e]]) /\ forall (v in Node) (not ends[card(Node), v]));
