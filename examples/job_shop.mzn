% A joinery makes four pieces of furniture. Each visits the machines in its own order, and a machine
% works on one piece at a time. When can everything be finished?
%
%     minizinc --solver pylcg examples/job_shop.mzn

include "disjunctive.mzn";

enum Piece = {table, chair, shelf, stool};
enum Machine = {saw, lathe, sander};
set of int: Step = 1..3;

array [Piece, Step] of Machine: machine = [|
  saw,    lathe,  sander |
  lathe,  saw,    sander |
  saw,    sander, lathe  |
  sander, lathe,  saw    |];
array [Piece, Step] of int: hours = [|
  4, 3, 5 |
  5, 2, 3 |
  3, 4, 1 |
  2, 4, 3 |];

array [Piece, Step] of var 0..sum(hours): start;
var 0..sum(hours): makespan;

constraint forall (p in Piece, s in Step where s > 1) (start[p, s - 1] + hours[p, s - 1] <= start[p, s]);
constraint forall (m in Machine) (
  disjunctive(
    [start[p, s] | p in Piece, s in Step where machine[p, s] = m],
    [hours[p, s] | p in Piece, s in Step where machine[p, s] = m]
  )
);
constraint makespan = max (p in Piece) (start[p, max(Step)] + hours[p, max(Step)]);

solve :: int_search(array1d(start), smallest, indomain_min) minimize makespan;

output
  ["\(p):" ++ concat([" \(machine[p, s]) at \(start[p, s])" | s in Step]) ++ "\n" | p in Piece]
  ++ ["makespan = \(makespan)\n"];
