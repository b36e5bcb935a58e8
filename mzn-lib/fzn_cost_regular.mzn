predicate pylcg_cost_regular(
  array [int] of var int: word, int: states, int: first_symbol, int: symbols, array [int] of int: moves,
  int: start, set of int: accepting, array [int] of int: costs, var int: total
);

predicate fzn_cost_regular(
  array [int] of var int: word, int: states, int: symbols, array [int, int] of int: moves, int: start,
  set of int: accepting, array [int, int] of int: costs, var int: total
) = pylcg_cost_regular(word, states, 1, symbols, array1d(moves), start, accepting, array1d(costs), total);
