predicate pylcg_mdd(
  array [int] of var int: word, array [int] of int: levels, array [int] of int: tails,
  array [int] of int: values, array [int] of int: heads
);

% The solver takes an edge for each value of a label, so labels are first cut down to the domains.
predicate fzn_mdd(
  array [int] of var int: word, int: nodes, array [int] of int: levels, int: edges, array [int] of int: tails,
  array [int] of set of int: labels, array [int] of int: heads
) =
  let {
    array [int] of var int: xs = array1d(word);
    array [int] of set of int: possible = [
      let { var int: x = xs[levels[tails[e]]] } in
      if has_bounds(x) then labels[e] intersect dom(x) else labels[e] endif
      | e in 1..edges
    ];
  } in pylcg_mdd(
    xs, levels,
    [tails[e] | e in 1..edges, value in possible[e]],
    [value | e in 1..edges, value in possible[e]],
    [heads[e] | e in 1..edges, value in possible[e]]
  );
