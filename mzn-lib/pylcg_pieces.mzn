% (x, y) lies on one of the line segments. Unlike the standard decomposition, this has no continuous variable.
predicate pylcg_pieces(
  var float: x, var float: y, array [int] of float: x_start, array [int] of float: x_end,
  array [int] of float: y_start, array [int] of float: y_end
) =
  let { var index_set(x_start): piece } in
  x_start[piece] <= x /\ x <= x_end[piece] /\ y = pylcg_height(x, piece, x_start, x_end, y_start, y_end);

predicate pylcg_pieces_reif(
  var float: x, var float: y, array [int] of float: x_start, array [int] of float: x_end,
  array [int] of float: y_start, array [int] of float: y_end, var bool: r
) =
  r <-> exists (piece in index_set(x_start)) (
    x_start[piece] <= x /\ x <= x_end[piece] /\ y = pylcg_height(x, piece, x_start, x_end, y_start, y_end)
  );

% The solver divides, since MiniZinc would round the slope.
function var float: pylcg_height(
  var float: x, var int: piece, array [int] of float: x_start, array [int] of float: x_end,
  array [int] of float: y_start, array [int] of float: y_end
) :: promise_total =
  let {
    set of int: Piece = index_set(x_start);
    array [Piece] of float: run = [if x_start[p] = x_end[p] then 1.0 else x_end[p] - x_start[p] endif | p in Piece];
    array [Piece] of float: rise = [y_end[p] - y_start[p] | p in Piece];
    var float: climb;
    constraint float_div((x - x_start[piece]) * rise[piece], run[piece], climb);
  } in y_start[piece] + climb;
