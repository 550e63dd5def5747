include "fzn_cumulative.mzn";
include "whittle_optional.mzn";

% An absent task demands nothing.
predicate fzn_cumulative_opt(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of var int: resource, var int: capacity
) =
  let { array[int] of int: tasks = whittle_may_occur(start) } in
  if length(tasks) = 0 then
    length(start) = 0 \/ capacity >= 0
  else
    fzn_cumulative(
      [deopt(start[i]) | i in tasks],
      [duration[i] | i in tasks],
      [occurs(start[i]) * resource[i] | i in tasks],
      capacity
    )
  endif;
