predicate pylcg_count(array [int] of var int: xs, var int: value, var int: total);

predicate fzn_count_eq(array [int] of var int: xs, var int: value, var int: total) =
  pylcg_count(xs, value, total);
