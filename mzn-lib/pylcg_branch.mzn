% The place of the first condition that holds. The last one of an if-then-else always does.
function var int: pylcg_branch(array [int] of var bool: conditions) :: promise_total =
  let { array [int] of var bool: cs = array1d(conditions) } in
  1 + sum (i in 1..length(cs) - 1) (bool2int(not exists (j in 1..i) (cs[j])));
