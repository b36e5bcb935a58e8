predicate fzn_table_bool_reif(array [int] of var bool: xs, array [int, int] of bool: rows, var bool: b) =
  b <-> exists (row in index_set_1of2(rows)) (forall (i in index_set(xs)) (xs[i] = rows[row, i]));
