include "pylcg_branch.mzn";

% As an element constraint, which shows the solver that integers determine the result.
predicate fzn_if_then_else_var_float(array [int] of var bool: c, array [int] of var float: x, var float: y) =
  array_var_float_element(pylcg_branch(c), array1d(x), y);
