predicate pylcg_table(array [int] of var int: xs, array [int] of int: cells);
