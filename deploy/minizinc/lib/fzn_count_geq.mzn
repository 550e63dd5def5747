% As in the standard file, on which models may count.
include "count_fn.mzn";

predicate fzn_count_geq(array[int] of var int: xs, var int: value, var int: n);
