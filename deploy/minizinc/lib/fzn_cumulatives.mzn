include "whittle_cumulatives.mzn";

predicate fzn_cumulatives(
  array[int] of var int: start, array[int] of var int: duration, array[int] of var int: resource,
  array[int] of var int: machine, array[int] of var int: bound, bool: is_upper_bound, int: min_machine
) =
  whittle_cumulatives(
    array1d(start), array1d(duration), array1d(resource), array1d(machine), [true | i in index_set(start)],
    min_machine, array1d(bound), is_upper_bound
  );
