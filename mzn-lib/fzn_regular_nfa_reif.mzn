predicate fzn_regular_nfa_reif(
  array [int] of var int: xs, int: Q, int: S, array [int, int] of set of int: d, int: q0, set of int: F, var bool: b
) =
  let {
    array [int] of var int: word = array1d(xs);
    array [0..length(xs), 1..Q] of var bool: reached;
  } in
  forall (q in 1..Q) (reached[0, q] <-> q = q0)
  /\ forall (i in index_set(word), next in 1..Q) (
    reached[i, next] <-> exists (q in 1..Q) (reached[i - 1, q] /\ word[i] in {s | s in 1..S where next in d[q, s]})
  )
  /\ (b <-> exists (q in F) (reached[length(xs), q]));
