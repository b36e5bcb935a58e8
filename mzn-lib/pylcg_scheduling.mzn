% The solver's own scheduling and packing constraints.

predicate pylcg_cumulative(
  array [int] of var int: starts, array [int] of var int: durations, array [int] of var int: demands,
  array [int] of var bool: presences, var int: capacity
);

predicate pylcg_disjunctive(
  array [int] of var int: starts, array [int] of var int: durations, array [int] of var bool: presences, int: strict
);

predicate pylcg_diffn(
  array [int] of var int: xs, array [int] of var int: ys,
  array [int] of var int: widths, array [int] of var int: heights, int: strict
);
