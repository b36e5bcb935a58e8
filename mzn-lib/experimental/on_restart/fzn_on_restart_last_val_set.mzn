include "experimental/on_restart/fzn_on_restart_last_val_bool.mzn";

predicate fzn_on_restart_last_val_set(var set of int: input, var set of int: out) =
  forall (member in ub(input)) (fzn_on_restart_last_val_bool(member in input, member in out));
