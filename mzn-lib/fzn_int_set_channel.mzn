include "pylcg_sets.mzn";

predicate fzn_int_set_channel(array [int] of var int: ints, array [int] of var set of int: sets) =
  pylcg_set_channel(ints, pylcg_first_of(index_set(ints)), sets, pylcg_first_of(index_set(sets)));
