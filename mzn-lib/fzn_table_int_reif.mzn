% The standard decomposition lists every tuple of the domains, and takes at most five variables.
predicate fzn_table_int_reif(array [int] of var int: xs, array [int, int] of int: rows, var bool: b) =
  let {
    set of int: Row = index_set_1of2(rows);
    array [int] of var int: word = array1d(xs);
    array [Row, index_set(word)] of int: cells = array2d(Row, index_set(word), array1d(rows));
    array [Row] of var bool: matches = array1d(Row, [forall (i in index_set(word)) (word[i] = cells[r, i]) | r in Row]);
  } in
  (b <-> exists(matches))
  % This follows, but it lets a true table rule out the values that no row supports.
  /\ forall (i in index_set(word)) (
    let { set of int: values = {cells[r, i] | r in Row} } in
    (b -> word[i] in values)
    /\ forall (value in values) (b /\ word[i] = value -> exists (r in Row where cells[r, i] = value) (matches[r]))
  );
