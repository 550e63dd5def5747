% The standard library cannot reify value_precede.
predicate fzn_value_precede_int_reif(int: s, int: t, array[int] of var int: x, var bool: b) =
  let {
    array[int] of var int: values = array1d(x);
    array[0..length(x)] of var bool: seen;
  } in
  not seen[0] /\
  forall(i in 1..length(x))(seen[i] <-> seen[i - 1] \/ values[i] = s) /\
  (b <-> forall(i in 1..length(x))(values[i] = t -> seen[i - 1]));
