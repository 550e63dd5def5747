% As in the standard file, on which models may count.
include "count_fn.mzn";

predicate fzn_count_gt(array[int] of var int: xs, var int: value, var int: n);
