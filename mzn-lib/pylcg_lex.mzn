predicate pylcg_lex(array [int] of var int: smaller, array [int] of var int: greater, int: strict);
