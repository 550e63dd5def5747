% As in the standard file, on which models may count.
include "all_different.mzn";

predicate whittle_circuit(array[int] of var int: x, int: first);

predicate fzn_circuit(array[int] of var int: x) =
    if length(x) = 0 then true else whittle_circuit(x, min(index_set(x))) endif;
