include "span.mzn";

% The span bounds the whole while the choice is open. The durations must then be equal, which its bounds do not show.
predicate fzn_alternative(var opt int: s0, var int: d0, array [int] of var opt int: s, array [int] of var int: d) =
  sum (x in s) (occurs(x)) = occurs(s0)
  /\ span(s0, d0, s, d)
  /\ forall (i in index_set(s)) (occurs(s[i]) -> d0 = d[i]);
