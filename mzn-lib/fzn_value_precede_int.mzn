include "pylcg_value_precede_chain.mzn";

predicate fzn_value_precede_int(int: earlier, int: later, array [int] of var int: xs) =
  pylcg_value_precede_chain([earlier, later], xs);
