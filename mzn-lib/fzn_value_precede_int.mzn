include "pylcg_natives.mzn";

predicate fzn_value_precede_int(int: s, int: t, array [int] of var int: xs) = pylcg_value_precede_chain([s, t], xs);
