% Square packing, with no redundant constraint.
include "apart.mzn";

solve :: int_search(x ++ y, input_order, indomain_min) satisfy;
