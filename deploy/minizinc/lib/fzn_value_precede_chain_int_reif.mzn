include "fzn_value_precede_int_reif.mzn";

% The standard library cannot reify value_precede_chain.
predicate fzn_value_precede_chain_int_reif(array[int] of int: c, array[int] of var int: x, var bool: b) =
  let {
    array[int] of int: chain = array1d(c);
    array[1..length(c) - 1] of var bool: ordered;
  } in
  forall(i in index_set(ordered))(fzn_value_precede_int_reif(chain[i], chain[i + 1], x, ordered[i])) /\
  (b <-> forall(ordered));
