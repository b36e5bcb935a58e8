predicate pylcg_among(array [int] of var int: xs, set of int: values, var int: total);

predicate fzn_among(var int: total, array [int] of var int: xs, set of int: values) =
  pylcg_among(xs, values, total);
