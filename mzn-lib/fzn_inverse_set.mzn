include "pylcg_sets.mzn";

predicate fzn_inverse_set(array [int] of var set of int: f, array [int] of var set of int: invf) =
  pylcg_set_inverse(f, pylcg_first_of(index_set(f)), invf, pylcg_first_of(index_set(invf)));
