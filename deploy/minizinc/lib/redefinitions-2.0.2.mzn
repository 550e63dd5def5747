predicate symmetry_breaking_constraint(var bool: b) = b;
predicate redundant_constraint(var bool: b) = b;

% FlatZinc arrays lose their index sets. Passing the first index saves a shifted copy of the index variable.
predicate whittle_int_element(var int: idx, array[int] of var int: xs, var int: y, int: first);
predicate whittle_bool_element(var int: idx, array[int] of var bool: xs, var bool: y, int: first);

predicate array_var_int_element_nonshifted(var int: idx, array[int] of var int: xs, var int: y) =
  whittle_int_element(idx, array1d(xs), y, min(index_set(xs)));
predicate array_var_bool_element_nonshifted(var int: idx, array[int] of var bool: xs, var bool: y) =
  whittle_bool_element(idx, array1d(xs), y, min(index_set(xs)));

predicate array_var_float_element_nonshifted(var int: idx, array[int] of var float: xs, var float: y) =
  array_var_float_element(idx - min(index_set(xs)) + 1, array1d(xs), y);
predicate array_var_set_element_nonshifted(var int: idx, array[int] of var set of int: xs, var set of int: y) =
  array_var_set_element(idx - min(index_set(xs)) + 1, array1d(xs), y);
