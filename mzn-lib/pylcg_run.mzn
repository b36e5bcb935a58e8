% For the reified automata: the states that a word leads through, from index 0. State 0 is that of failure.
function array [int] of var int: pylcg_run(
  array [int] of var int: word, array [int, int] of int: moves, int: start
) :: promise_total =
  let {
    array [0..length(word)] of var 0..max(index_set_1of2(moves)): states;
    constraint states[0] = start;
    constraint forall (i in 1..length(word)) (states[i] = pylcg_entry(moves, states[i - 1], array1d(word)[i]));
  } in states;

% The table's entry, or 0 outside the table.
function var int: pylcg_entry(array [int, int] of int: entries, var int: state, var int: symbol) :: promise_total =
  let {
    set of int: symbols = index_set_2of2(entries);
    int: below = min(symbols) - 1; int: above = max(symbols) + 1; int: states = max(index_set_1of2(entries));
    array [0..states, below..above] of int: padded = array2d(0..states, below..above, [
      if q > 0 /\ s in symbols then entries[q, s] else 0 endif | q in 0..states, s in below..above
    ]);
  } in padded[state, max(below, min(above, symbol))];
