include "fzn_value_precede_int_reif.mzn";

% The standard library cannot reify value_precede_chain.
predicate fzn_value_precede_chain_int_reif(array[int] of int: order, array[int] of var int: xs, var bool: b) =
  let {
    array[int] of int: chain = array1d(order);
    array[1..length(order) - 1] of var bool: ordered;
  } in
  forall(i in index_set(ordered))(fzn_value_precede_int_reif(chain[i], chain[i + 1], xs, ordered[i])) /\
  (b <-> forall(ordered));
