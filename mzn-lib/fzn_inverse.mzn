predicate pylcg_inverse(
  array [int] of var int: f, int: first_of_f, array [int] of var int: invf, int: first_of_invf
);

predicate fzn_inverse(array [int] of var int: f, array [int] of var int: invf) =
  if length(f) = 0 \/ length(invf) = 0 then
    length(f) = length(invf)
  else
    pylcg_inverse(array1d(f), min(index_set(f)), array1d(invf), min(index_set(invf)))
  endif;
