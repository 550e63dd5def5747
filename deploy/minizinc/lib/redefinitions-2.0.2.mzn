predicate symmetry_breaking_constraint(var bool: b) = b;
predicate redundant_constraint(var bool: b) = b;

% FlatZinc arrays lose their index sets. Passing the first index saves a shifted copy of the index variable.
predicate whittle_int_element(var int: i, array[int] of var int: xs, var int: result, int: first);
predicate whittle_bool_element(var int: i, array[int] of var bool: xs, var bool: result, int: first);

predicate array_var_int_element_nonshifted(var int: i, array[int] of var int: xs, var int: result) =
  whittle_int_element(i, array1d(xs), result, min(index_set(xs)));
predicate array_var_bool_element_nonshifted(var int: i, array[int] of var bool: xs, var bool: result) =
  whittle_bool_element(i, array1d(xs), result, min(index_set(xs)));

predicate array_var_float_element_nonshifted(var int: i, array[int] of var float: xs, var float: result) =
  array_var_float_element(i - min(index_set(xs)) + 1, array1d(xs), result);
predicate array_var_set_element_nonshifted(var int: i, array[int] of var set of int: xs, var set of int: result) =
  array_var_set_element(i - min(index_set(xs)) + 1, array1d(xs), result);
