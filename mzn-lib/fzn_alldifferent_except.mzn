predicate pylcg_all_different_except(array [int] of var int: xs, set of int: except);

predicate fzn_alldifferent_except(array [int] of var int: xs, set of int: except) =
  pylcg_all_different_except(array1d(xs), except);
