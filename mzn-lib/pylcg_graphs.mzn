% The solver's own constraints on a subgraph. Nodes are numbered from `first`. `weights` may be empty.

predicate pylcg_connected(
  array [int] of int: tails, array [int] of int: heads, int: first, array [int] of var bool: nodes,
  array [int] of var bool: edges
);

predicate pylcg_reachable(
  array [int] of int: tails, array [int] of int: heads, int: first, array [int] of var bool: nodes,
  array [int] of var bool: edges, var int: root
);

predicate pylcg_dag(
  array [int] of int: tails, array [int] of int: heads, int: first, array [int] of var bool: nodes,
  array [int] of var bool: edges
);

predicate pylcg_tree(
  array [int] of int: tails, array [int] of int: heads, int: first, array [int] of var bool: nodes,
  array [int] of var bool: edges, array [int] of int: weights, var int: limit
);

predicate pylcg_arborescence(
  array [int] of int: tails, array [int] of int: heads, int: first, array [int] of var bool: nodes,
  array [int] of var bool: edges, var int: root, array [int] of int: weights, var int: limit
);

predicate pylcg_path(
  array [int] of int: tails, array [int] of int: heads, int: first, array [int] of var bool: nodes,
  array [int] of var bool: edges, var int: start, var int: finish, int: directed,
  array [int] of int: weights, var int: limit
);

function int: pylcg_first(array [int] of var bool: nodes) =
  if length(nodes) = 0 then 1 else min(index_set(nodes)) endif;

% The weight is an ordinary sum, so that cores and the LP see its terms.
predicate pylcg_weighs(array [int] of var bool: edges, array [int] of int: weights, var int: total) =
  total = sum (e in index_set(edges)) (weights[e] * edges[e]);
