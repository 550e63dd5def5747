include "whittle_cumulatives.mzn";
include "whittle_optional.mzn";

% As in the standard file, on which models may count.
include "cumulatives.mzn";

predicate fzn_cumulatives_opt(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of var int: resource,
  array[int] of var int: machine, array[int] of var int: bound, bool: is_upper_bound, int: min_machine
) =
  let { array[int] of int: tasks = whittle_may_occur(start) } in
  whittle_cumulatives(
    [deopt(start[i]) | i in tasks], [duration[i] | i in tasks], [resource[i] | i in tasks], [machine[i] | i in tasks],
    [occurs(start[i]) | i in tasks], min_machine, array1d(bound), is_upper_bound
  );
