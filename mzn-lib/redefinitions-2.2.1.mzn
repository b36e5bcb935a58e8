predicate int_pow_fixed(var int: base, int: exponent, var int: result);
predicate int_pow_fixed_reif(var int: base, int: exponent, var int: result, var bool: r);
