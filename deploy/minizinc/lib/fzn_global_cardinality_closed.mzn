% As in the standard file, on which models may count.
include "global_cardinality.mzn";

predicate fzn_global_cardinality_closed(
  array[int] of var int: xs, array[int] of int: cover, array[int] of var int: count
);
