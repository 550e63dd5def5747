% As in the standard file, on which models may count.
include "all_different.mzn";

predicate whittle_circuit(array[int] of var int: xs, int: first);

predicate fzn_circuit(array[int] of var int: xs) =
  if length(xs) = 0 then true else whittle_circuit(xs, min(index_set(xs))) endif;
