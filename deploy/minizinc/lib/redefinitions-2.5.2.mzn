% FlatZinc arrays are flat, so the width and the first indices are passed along.
predicate whittle_int_element2d(
  var int: idx1, var int: idx2, array[int] of var int: xs, var int: y, int: columns, int: first_row, int: first_column
);
predicate whittle_bool_element2d(
  var int: idx1, var int: idx2, array[int] of var bool: xs, var bool: y, int: columns, int: first_row, int: first_column
);

predicate array_var_int_element2d_nonshifted(var int: idx1, var int: idx2, array[int, int] of var int: xs, var int: y) =
  let { set of int: columns = index_set_2of2(xs) } in
  whittle_int_element2d(idx1, idx2, array1d(xs), y, card(columns), min(index_set_1of2(xs)), min(columns));

predicate array_var_bool_element2d_nonshifted(var int: idx1, var int: idx2, array[int, int] of var bool: xs, var bool: y) =
  let { set of int: columns = index_set_2of2(xs) } in
  whittle_bool_element2d(idx1, idx2, array1d(xs), y, card(columns), min(index_set_1of2(xs)), min(columns));

% The position of a cell in a matrix that is listed row by row, from 1.
function var int: whittle_cell(var int: row, var int: column, set of int: rows, set of int: columns) =
  ((row - min(rows)) * card(columns) + column - min(columns) + 1) :: domain;

predicate array_var_float_element2d_nonshifted(
  var int: idx1, var int: idx2, array[int, int] of var float: xs, var float: y
) = array_var_float_element_nonshifted(whittle_cell(idx1, idx2, index_set_1of2(xs), index_set_2of2(xs)), array1d(xs), y);

predicate array_var_set_element2d_nonshifted(
  var int: idx1, var int: idx2, array[int, int] of var set of int: xs, var set of int: y
) = array_var_set_element_nonshifted(whittle_cell(idx1, idx2, index_set_1of2(xs), index_set_2of2(xs)), array1d(xs), y);
