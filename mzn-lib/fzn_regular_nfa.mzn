include "pylcg_table.mzn";

% Each step is a row of one table: the state, the symbol, and a next state.
predicate fzn_regular_nfa(
  array [int] of var int: xs, int: Q, int: S, array [int, int] of set of int: d, int: q0, set of int: F
) =
  let {
    array [int] of var int: word = array1d(xs);
    array [0..length(xs)] of var 1..Q: states;
    array [int] of int: moves = [[q, s, next][column] | q in 1..Q, s in 1..S, next in d[q, s], column in 1..3];
  } in
  states[0] = q0 /\ states[length(xs)] in F
  /\ forall (i in index_set(word)) (pylcg_table([states[i - 1], word[i], states[i]], moves));
