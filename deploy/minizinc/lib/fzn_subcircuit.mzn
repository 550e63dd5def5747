% As in the standard file, on which models may count.
include "alldifferent.mzn";

predicate whittle_subcircuit(array[int] of var int: xs, int: first);

predicate fzn_subcircuit(array[int] of var int: xs) =
  if length(xs) = 0 then true else whittle_subcircuit(xs, min(index_set(xs))) endif;
