predicate float_in(var float: x, float: low, float: high) = low <= x /\ x <= high;

% Whole, so that the solver sees when a variable has only a few listed values.
predicate float_dom(var float: x, array [int] of float: ends);
predicate float_dom_reif(var float: x, array [int] of float: ends, var bool: r);
