% The solver's own constraints on sets. An integer after an array is that array's first index.

predicate pylcg_set_union(array [int] of var set of int: parts, var set of int: whole);
predicate pylcg_set_disjoint(array [int] of var set of int: sets);
predicate pylcg_set_partition(array [int] of var set of int: parts, var set of int: whole);
predicate pylcg_set_link(var set of int: s, array [int] of var bool: members, int: first);
predicate pylcg_set_channel(
  array [int] of var int: xs, int: first_x, array [int] of var set of int: sets, int: first_set
);
predicate pylcg_set_inverse(
  array [int] of var set of int: fs, int: first_f, array [int] of var set of int: gs, int: first_g
);

function int: pylcg_first_of(set of int: indices) = if card(indices) = 0 then 1 else min(indices) endif;
