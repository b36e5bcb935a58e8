include "pylcg_value_precede_chain.mzn";

predicate fzn_value_precede_chain_int(array [int] of int: chain, array [int] of var int: xs) =
  pylcg_value_precede_chain(chain, xs);
