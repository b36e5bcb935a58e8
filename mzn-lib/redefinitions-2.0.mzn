predicate bool_clause_reif(array [int] of var bool: positive, array [int] of var bool: negative, var bool: r);
predicate array_int_maximum(var int: result, array [int] of var int: xs);
predicate array_int_minimum(var int: result, array [int] of var int: xs);

% This file replaces the standard one, so it has to declare these too. The solver refuses floats.
predicate array_float_maximum(var float: result, array [int] of var float: xs);
predicate array_float_minimum(var float: result, array [int] of var float: xs);
