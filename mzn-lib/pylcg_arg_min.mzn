predicate pylcg_arg_min(array [int] of var int: xs, int: first, var int: index);

predicate pylcg_arg_min_reif(array [int] of var int: xs, int: first, var int: index, var bool: r) =
  let { array [int] of var int: ys = array1d(xs); var int: best = min(ys) } in
  r <-> exists (i in index_set(ys)) (
    index = first + i - 1 /\ ys[i] = best /\ forall (j in 1..i - 1) (best < ys[j])
  );
