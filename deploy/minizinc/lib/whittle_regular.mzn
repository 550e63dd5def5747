predicate whittle_regular(
  array[int] of var int: xs, int: first_symbol, int: symbol_count, array[int] of int: d, int: q0, set of int: F
);
