include "fzn_nvalue.mzn";

% The number of values is a total function of the array, so only its comparison with n is reified.
predicate fzn_nvalue_reif(var int: n, array[int] of var int: xs, var bool: b) =
  let { var 0..length(xs): distinct } in
  fzn_nvalue(distinct, xs) /\ (b <-> n = distinct);
