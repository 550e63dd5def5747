predicate fzn_maximum_arg_int(array [int] of var int: x, var int: z) =
    if length(x) = 0 then false else whittle_arg_max_int(array1d(x), min(index_set(x)), z) endif;

predicate whittle_arg_max_int(array [int] of var int: x, int: first, var int: z);

% The position is a total function of the array, so only its comparison with z is reified.
predicate whittle_arg_max_int_reif(array [int] of var int: x, int: first, var int: z, var bool: b) =
    let { var first..first + length(x) - 1: position } in
    whittle_arg_max_int(x, first, position) /\ (b <-> z = position);
