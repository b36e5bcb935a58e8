% Whether a subgraph has a property, for the reified graph constraints. Each Boolean here follows from the choice
% of nodes and edges, so a test can be false as well as true. The size is that of nodes times edges.

include "arg_max.mzn";

function array [int] of var bool: pylcg_reached(
  array [int] of int: tails, array [int] of int: heads, var int: root, array [int] of var bool: nodes,
  array [int] of var bool: edges
) :: promise_total =
  let {
    set of int: Node = index_set(nodes);
    array [Node] of set of int: into = array1d(Node, [{e | e in index_set(edges) where heads[e] = v} | v in Node]);
    array [1..max(card(Node), 1), Node] of var bool: within;  % fewer steps than the first index
    constraint forall (v in Node) (within[1, v] <-> root = v);
    constraint forall (k in 2..card(Node), v in Node) (
      within[k, v] <-> within[k - 1, v] \/ exists (e in into[v]) (edges[e] /\ within[k - 1, tails[e]])
    );
  } in array1d(Node, [within[card(Node), v] | v in Node]);

function var bool: pylcg_is_reached(
  array [int] of int: tails, array [int] of int: heads, var int: root, array [int] of var bool: nodes,
  array [int] of var bool: edges
) =
  let { array [int] of var bool: reached = pylcg_reached(tails, heads, root, nodes, edges) } in
  root in index_set(nodes)
  /\ forall (e in index_set(edges)) (edges[e] -> nodes[tails[e]] /\ nodes[heads[e]])
  /\ forall (v in index_set(nodes)) (nodes[v] <-> reached[v]);

function var bool: pylcg_is_arborescence(
  array [int] of int: tails, array [int] of int: heads, var int: root, array [int] of var bool: nodes,
  array [int] of var bool: edges
) = sum(edges) = sum(nodes) - 1 /\ pylcg_is_reached(tails, heads, root, nodes, edges);

function var bool: pylcg_is_tree(
  array [int] of int: tails, array [int] of int: heads, var int: root, array [int] of var bool: nodes,
  array [int] of var bool: edges
) = sum(edges) = sum(nodes) - 1 /\ pylcg_is_reached(tails ++ heads, heads ++ tails, root, nodes, edges ++ edges);

% With one more edge from its end to its start, a path has two edges at each of its nodes.
function var bool: pylcg_is_path(
  array [int] of int: tails, array [int] of int: heads, var int: start, var int: finish,
  array [int] of var bool: nodes, array [int] of var bool: edges
) =
  pylcg_is_tree(tails, heads, start, nodes, edges)
  /\ forall (v in index_set(nodes)) (
    (start = v) + (finish = v) + sum (e in index_set(edges) where v in {tails[e], heads[e]}) (edges[e]) = 2 * nodes[v]
  );

% The first node that is chosen, or the first of all if none is.
function var int: pylcg_first_chosen(array [int] of var bool: nodes) =
  if length(nodes) = 0 then 0 else min(index_set(nodes)) - 1 + arg_max(array1d(nodes)) endif;
