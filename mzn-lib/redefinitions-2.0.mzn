predicate bool_clause_reif(array [int] of var bool: positive, array [int] of var bool: negative, var bool: r);
predicate array_int_maximum(var int: result, array [int] of var int: xs);
predicate array_int_minimum(var int: result, array [int] of var int: xs);
predicate array_float_maximum(var float: result, array [int] of var float: xs);
predicate array_float_minimum(var float: result, array [int] of var float: xs);

predicate array_int_maximum_reif(var int: result, array [int] of var int: xs, var bool: r) =
  r <-> if length(xs) = 0 then false else result = max(xs) endif;
predicate array_int_minimum_reif(var int: result, array [int] of var int: xs, var bool: r) =
  r <-> if length(xs) = 0 then false else result = min(xs) endif;
predicate array_float_maximum_reif(var float: result, array [int] of var float: xs, var bool: r) =
  r <-> if length(xs) = 0 then false else result = max(xs) endif;
predicate array_float_minimum_reif(var float: result, array [int] of var float: xs, var bool: r) =
  r <-> if length(xs) = 0 then false else result = min(xs) endif;
