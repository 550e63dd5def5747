% The standard library cannot reify value_precede.
predicate fzn_value_precede_int_reif(int: before, int: after, array[int] of var int: xs, var bool: b) =
  let {
    array[int] of var int: values = array1d(xs);
    array[0..length(xs)] of var bool: seen;
  } in
  not seen[0] /\
  forall(i in 1..length(xs))(seen[i] <-> seen[i - 1] \/ values[i] = before) /\
  (b <-> forall(i in 1..length(xs))(values[i] = after -> seen[i - 1]));
