predicate fzn_maximum_arg_bool(array[int] of var bool: xs, var int: idx) =
  if length(xs) = 0 then false else whittle_arg_max_bool(array1d(xs), min(index_set(xs)), idx) endif;

predicate whittle_arg_max_bool(array[int] of var bool: xs, int: first, var int: idx);

% The position is a total function of the array, so only its comparison with z is reified.
predicate whittle_arg_max_bool_reif(array[int] of var bool: xs, int: first, var int: idx, var bool: b) =
  let { var first..first + length(xs) - 1: position } in
  whittle_arg_max_bool(xs, first, position) /\ (b <-> idx = position);
