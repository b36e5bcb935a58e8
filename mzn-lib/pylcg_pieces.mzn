% (x, y) lies on one of the line segments. Unlike the standard decomposition, this has no continuous variable.
predicate pylcg_pieces(
  var float: x, var float: y, array [int] of float: x_start, array [int] of float: x_end,
  array [int] of float: y_start, array [int] of float: y_end
) =
  let {
    set of int: Piece = index_set(x_start);
    array [Piece] of float: run = [if x_start[p] = x_end[p] then 1.0 else x_end[p] - x_start[p] endif | p in Piece];
    array [Piece] of float: rise = [y_end[p] - y_start[p] | p in Piece];
    var Piece: piece;
  } in
  x_start[piece] <= x /\ x <= x_end[piece] /\ y = y_start[piece] + (x - x_start[piece]) * rise[piece] / run[piece];
