predicate pylcg_regular(
  array [int] of var int: word, int: states, int: first_symbol, int: symbols, array [int] of int: moves,
  int: start, set of int: accepting
);
