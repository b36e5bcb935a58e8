include "pylcg_sizes.mzn";

predicate pylcg_network_flow(
  array [int] of int: tails, array [int] of int: heads, int: first, array [int] of int: balances,
  array [int] of var int: flows
);

% The decomposition looks at every arc for every node, though that is quicker than making a cell.
predicate fzn_network_flow(array [int, 1..2] of int: arcs, array [int] of int: balance, array [int] of var int: flow) =
  if pylcg_is_large(length(balance) * length(flow) div 50) then
    pylcg_network_flow(col(arcs, 1), col(arcs, 2), min(index_set(balance)), balance, flow)
  else
    forall (node in index_set(balance)) (
      sum (a in index_set(flow) where node = arcs[a, 1]) (flow[a])
      - sum (a in index_set(flow) where node = arcs[a, 2]) (flow[a])
      = balance[node]
    )
  endif;
