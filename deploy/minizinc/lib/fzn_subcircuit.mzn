% As in the standard file, on which models may count.
include "all_different.mzn";

predicate whittle_subcircuit(array[int] of var int: x, int: first);

predicate fzn_subcircuit(array[int] of var int: x) =
    if length(x) = 0 then true else whittle_subcircuit(x, min(index_set(x))) endif;
