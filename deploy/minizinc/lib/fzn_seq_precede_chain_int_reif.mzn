% The standard library cannot reify seq_precede_chain.
predicate fzn_seq_precede_chain_int_reif(array[int] of var int: x, var bool: b) =
  let {
    array[int] of var int: values = array1d(x);
    array[0..length(x)] of var int: highest;
  } in
  highest[0] = 0 /\
  forall(i in 1..length(x))(highest[i] = max(highest[i - 1], values[i])) /\
  (b <-> forall(i in 1..length(x))(values[i] <= highest[i - 1] + 1));
