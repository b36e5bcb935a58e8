% Some decompositions have a Boolean, here called a cell, for each variable and value. While there are few, the
% decomposition is best, since presolve, cores and the LP see its parts. Many would take long to flatten, so the
% solver then gets the constraint whole.

test pylcg_is_large(int: cells) = cells > 20000;

% The number of integers from the least to the greatest value, up to a billion.
function int: pylcg_width(array [int] of var int: xs) =
  let { int: most = 1000000000 } in
  if length(xs) = 0 then
    0
  elseif forall (x in xs) (has_bounds(x)) then
    min(most, ub_array(xs) - lb_array(xs) + 1)
  else
    most
  endif;
