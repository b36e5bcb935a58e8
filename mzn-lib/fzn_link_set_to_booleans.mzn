include "pylcg_sets.mzn";

predicate fzn_link_set_to_booleans(var set of int: s, array [int] of var bool: bs) =
  pylcg_set_link(s, bs, pylcg_first_of(index_set(bs)));
