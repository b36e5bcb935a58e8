% The standard form makes an optional variable for each end. Its domain has a gap above 0, so FlatZinc lists it in full.

function var int: pylcg_if_present(var bool: is_present, var int: x, int: otherwise) :: promise_total =
  let {
    var min(lb(x), otherwise)..max(ub(x), otherwise): result;
    constraint is_present -> result = x;
    constraint is_present \/ result = otherwise;
  } in result;

test pylcg_may_occur(var opt int: x) = if is_fixed(absent(x)) then not fix(absent(x)) else true endif;

predicate fzn_span(var opt int: s0, var int: d0, array [int] of var opt int: s, array [int] of var int: d) =
  let {
    array [int] of int: tasks = [i | i in index_set(s) where pylcg_may_occur(s[i])];
    array [int] of var bool: present = [occurs(s[i]) | i in tasks];
    array [int] of var int: starts = [deopt(s[i]) | i in tasks];
    array [int] of var int: ends = [deopt(s[i]) + d[i] | i in tasks];
    set of int: all = index_set(tasks);
  } in
  (occurs(s0) <-> exists(present)) /\ (occurs(s0) \/ d0 = 0)
  /\ if length(tasks) = 0 \/ not pylcg_may_occur(s0) then
    true
  elseif forall (x in starts ++ ends) (has_bounds(x)) then
    let {
      int: latest = ub_array(starts);
      int: earliest = lb_array(ends);
      var int: first = min (i in all) (pylcg_if_present(present[i], starts[i], latest));
      var int: last = max (i in all) (pylcg_if_present(present[i], ends[i], earliest));
    } in occurs(s0) -> (deopt(s0) = first /\ deopt(s0) + d0 = last)
  else
    forall (i in all) (present[i] -> (deopt(s0) <= starts[i] /\ ends[i] <= deopt(s0) + d0))
    /\ (occurs(s0) -> exists (i in all) (present[i] /\ starts[i] <= deopt(s0)))
    /\ (occurs(s0) -> exists (i in all) (present[i] /\ deopt(s0) + d0 <= ends[i]))
  endif;
