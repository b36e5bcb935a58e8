% Takes the place of MiniZinc's file for a model that includes it. That one would replace each set by Booleans, which
% the solver's own constraints on the set would not see. Here the sets stay, and a model can still ask for Booleans.

function array [int] of var bool: set2bools(var set of int: s, set of int: universe) :: promise_total =
  if card(universe) = 0 then
    []
  else
    let { set of int: span = min(universe)..max(universe) } in
    array1d(span, [value in universe /\ value in s | value in span])
  endif;

function array [int] of bool: set2bools(set of int: s, set of int: universe) =
  if card(universe) = 0 then
    []
  else
    let { set of int: span = min(universe)..max(universe) } in array1d(span, [value in s | value in span])
  endif;

function array [int] of var bool: set2bools(var set of int: s) :: promise_total = set2bools(s, ub(s));
function array [int] of bool: set2bools(set of int: s) = set2bools(s, s);

function array [int] of var bool: setarray2bools(array [int] of var set of int: sets) =
  [member | s in sets, member in set2bools(s)];
