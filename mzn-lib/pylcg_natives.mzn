% Native constraints that the library uses only for large arguments: see pylcg_sizes.mzn.

predicate pylcg_all_different_except(array [int] of var int: xs, set of int: except);
predicate pylcg_bin_packing_load(
  array [int] of var int: loads, int: first_bin, array [int] of var int: bins, array [int] of int: weights
);
predicate pylcg_count(array [int] of var int: xs, var int: value, var int: total);
predicate pylcg_nvalue(array [int] of var int: xs, var int: distinct);
predicate pylcg_seq_precede_chain(array [int] of var int: xs);
predicate pylcg_value_precede_chain(array [int] of int: chain, array [int] of var int: xs);
