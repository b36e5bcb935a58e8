include "fzn_span.mzn";

% The standard form is false when all tasks are absent, although the span itself then holds.
predicate fzn_span_reif(
  var opt int: s0, var int: d0, array [int] of var opt int: s, array [int] of var int: d, var bool: b
) =
  let { var int: start = deopt(s0); set of int: Task = index_set(s) } in
  b <-> (
    (absent(s0) /\ d0 = 0 /\ forall (i in Task) (absent(s[i])))
    \/ (
      occurs(s0)
      /\ forall (i in Task where pylcg_may_occur(s[i])) (
        occurs(s[i]) -> start <= deopt(s[i]) /\ deopt(s[i]) + d[i] <= start + d0
      )
      /\ exists (i in Task where pylcg_may_occur(s[i])) (occurs(s[i]) /\ deopt(s[i]) = start)
      /\ exists (i in Task where pylcg_may_occur(s[i])) (occurs(s[i]) /\ deopt(s[i]) + d[i] = start + d0)
    )
  );
