include "pylcg_table.mzn";

predicate fzn_table_int(array [int] of var int: xs, array [int, int] of int: rows) =
  pylcg_table(xs, array1d(rows));
