predicate fzn_minimum_arg_bool(array [int] of var bool: x, var int: z) =
    if length(x) = 0 then false else whittle_arg_min_bool(array1d(x), min(index_set(x)), z) endif;

predicate whittle_arg_min_bool(array [int] of var bool: x, int: first, var int: z);

% The position is a total function of the array, so only its comparison with z is reified.
predicate whittle_arg_min_bool_reif(array [int] of var bool: x, int: first, var int: z, var bool: b) =
    let { var first..first + length(x) - 1: position } in
    whittle_arg_min_bool(x, first, position) /\ (b <-> z = position);
