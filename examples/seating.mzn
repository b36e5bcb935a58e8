% Seat six guests around a table so that no two rivals are neighbours. List every plan with
%
%     minizinc --solver pylcg -a examples/seating.mzn

include "all_different.mzn";

enum Guest = {Ada, Bo, Cy, Di, Ed, Flo};
array [int, 1..2] of Guest: rivals = [| Ada, Bo | Ada, Cy | Bo, Di | Cy, Ed | Di, Flo |];
int: seats = card(Guest);

array [Guest] of var 1..seats: seat;

constraint all_different(seat);
constraint forall (pair in index_set_1of2(rivals)) (
  abs(seat[rivals[pair, 1]] - seat[rivals[pair, 2]]) in 2..seats - 2
);

% Turning or mirroring the table gives no new plan.
constraint seat[Ada] = 1 /\ seat[Di] < seat[Ed];

solve satisfy;

output [join(" ", [show(g) | s in 1..seats, g in Guest where fix(seat[g]) = s]) ++ "\n"];
