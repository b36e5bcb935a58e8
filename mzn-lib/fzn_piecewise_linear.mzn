include "pylcg_pieces.mzn";

predicate fzn_piecewise_linear(var float: x, var float: y, array [int] of float: x_knot, array [int] of float: y_knot) =
  let { array [int] of float: xs = array1d(x_knot); array [int] of float: ys = array1d(y_knot); int: n = length(xs) } in
  assert(
    n = length(ys) /\ n > 1 /\ forall (i in 2..n) (xs[i - 1] < xs[i]),
    "piecewise_linear needs two or more increasing points, and a value for each",
    pylcg_pieces(x, y, [xs[i] | i in 1..n - 1], [xs[i] | i in 2..n], [ys[i] | i in 1..n - 1], [ys[i] | i in 2..n])
  );
