include "experimental/on_restart/fzn_on_restart_sol_bool.mzn";

predicate fzn_on_restart_sol_set(var set of int: input, var set of int: out) =
  forall (member in ub(input)) (fzn_on_restart_sol_bool(member in input, member in out));
