include "pylcg_pieces.mzn";

predicate fzn_piecewise_linear_non_continuous(
  var float: x, var float: y, array [int] of float: x_start, array [int] of float: x_end,
  array [int] of float: y_start, array [int] of float: y_end
) =
  assert(
    card({length(x_start), length(x_end), length(y_start), length(y_end)}) = 1 /\ length(x_start) > 0
    /\ forall (i in index_set(x_start)) (x_start[i] <= x_end[i]),
    "piecewise_linear needs one or more intervals, each with a start, an end that is no smaller, and two values",
    pylcg_pieces(x, y, array1d(x_start), array1d(x_end), array1d(y_start), array1d(y_end))
  );
