% p_imp(..., b) says that b implies p(...). MiniZinc uses these in positive contexts, in place of p_reif.
predicate int_eq_imp(var int: x, var int: y, var bool: b);
predicate int_ne_imp(var int: x, var int: y, var bool: b);
predicate int_le_imp(var int: x, var int: y, var bool: b);
predicate int_lt_imp(var int: x, var int: y, var bool: b);
predicate int_lin_eq_imp(array[int] of int: as, array[int] of var int: xs, int: c, var bool: b);
predicate int_lin_ne_imp(array[int] of int: as, array[int] of var int: xs, int: c, var bool: b);
predicate int_lin_le_imp(array[int] of int: as, array[int] of var int: xs, int: c, var bool: b);
predicate set_in_imp(var int: x, set of int: s, var bool: b);

predicate bool_eq_imp(var bool: p, var bool: q, var bool: b);
predicate bool_le_imp(var bool: p, var bool: q, var bool: b);
predicate bool_lt_imp(var bool: p, var bool: q, var bool: b);
predicate bool_and_imp(var bool: p, var bool: q, var bool: b);
predicate bool_or_imp(var bool: p, var bool: q, var bool: b);
predicate bool_xor_imp(var bool: p, var bool: q, var bool: b);
predicate array_bool_and_imp(array[int] of var bool: ps, var bool: b);
predicate array_bool_or_imp(array[int] of var bool: ps, var bool: b);
predicate bool_clause_imp(array[int] of var bool: ps, array[int] of var bool: qs, var bool: b);
