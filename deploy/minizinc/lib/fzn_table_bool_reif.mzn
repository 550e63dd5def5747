% Unlike the standard decomposition, this takes any number of variables, with domains of any size.
predicate fzn_table_bool_reif(array[int] of var bool: xs, array[int, int] of bool: tuples, var bool: b) =
  let { int: shift = if length(tuples) = 0 then 0 else min(index_set_2of2(tuples)) - min(index_set(xs)) endif } in
  b <-> exists(row in index_set_1of2(tuples))(forall(i in index_set(xs))(xs[i] = tuples[row, i + shift]));
