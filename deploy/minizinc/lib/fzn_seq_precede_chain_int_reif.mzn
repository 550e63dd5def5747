% The standard library cannot reify seq_precede_chain.
predicate fzn_seq_precede_chain_int_reif(array[int] of var int: xs, var bool: b) =
  let {
    array[int] of var int: values = array1d(xs);
    array[0..length(xs)] of var int: highest;
  } in
  highest[0] = 0 /\
  forall(i in 1..length(xs))(highest[i] = max(highest[i - 1], values[i])) /\
  (b <-> forall(i in 1..length(xs))(values[i] <= highest[i - 1] + 1));
