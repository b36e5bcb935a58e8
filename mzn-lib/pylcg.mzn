% What pylcg offers beyond the standard library. Only models include this file, so its names clash with no others.

% Native constraints, which a model can call by these names at any size.
include "pylcg_natives.mzn";

% Their reified forms are decompositions.

predicate pylcg_all_different_except_reif(array [int] of var int: xs, set of int: except, var bool: r) =
  r <-> forall (i, j in index_set(xs) where i < j) (xs[i] in except \/ xs[i] != xs[j]);

predicate pylcg_bin_packing_load_reif(
  array [int] of var int: loads, int: first_bin, array [int] of var int: bins, array [int] of int: weights,
  var bool: r
) =
  r <-> (
    forall (bin in bins) (bin - first_bin in 0..length(loads) - 1)
    /\ forall (b in 1..length(loads)) (
      array1d(loads)[b] = sum (i in 1..length(bins)) (array1d(weights)[i] * (array1d(bins)[i] = first_bin + b - 1))
    )
  );

predicate pylcg_count_reif(array [int] of var int: xs, var int: value, var int: total, var bool: r) =
  r <-> total = sum (x in xs) (x = value);

predicate pylcg_nvalue_reif(array [int] of var int: xs, var int: distinct, var bool: r) =
  r <-> distinct = sum (i in index_set(xs)) (forall (j in index_set(xs) where j < i) (xs[j] != xs[i]));

predicate pylcg_seq_precede_chain_reif(array [int] of var int: xs, var bool: r) =
  r <-> forall (i in index_set(xs)) (xs[i] <= 1 + max([0] ++ [xs[j] | j in index_set(xs) where j < i]));

predicate pylcg_value_precede_chain_reif(array [int] of int: chain, array [int] of var int: xs, var bool: r) =
  r <-> forall (c in index_set(chain) where c - 1 in index_set(chain), i in index_set(xs)) (
    xs[i] = chain[c] -> exists (j in index_set(xs) where j < i) (xs[j] = chain[c - 1])
  );

% Search annotations. docs/minizinc.md describes them.

annotation random_order;
annotation smallest_largest;
annotation largest_smallest;

annotation priority_search(array [int] of var int: selectors, array [int] of ann: searches, ann: select, ann: explore);
annotation priority_search(array [int] of var int: selectors, array [int] of ann: searches, ann: select) =
  priority_search(selectors, searches, select, complete);

annotation relax_and_reconstruct(array [int] of var int: x, int: p, array [int] of int: y);
