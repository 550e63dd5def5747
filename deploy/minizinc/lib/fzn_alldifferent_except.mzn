% As in the standard file, on which models may count.
include "global_cardinality_low_up.mzn";

predicate fzn_alldifferent_except(array[int] of var int: xs, set of int: except);
