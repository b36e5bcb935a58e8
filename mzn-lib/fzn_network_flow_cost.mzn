include "fzn_network_flow.mzn";

predicate fzn_network_flow_cost(
  array [int, 1..2] of int: arcs, array [int] of int: balance, array [int] of int: weight,
  array [int] of var int: flow, var int: total_cost
) = total_cost = sum (a in index_set(flow)) (flow[a] * weight[a]) /\ fzn_network_flow(arcs, balance, flow);
