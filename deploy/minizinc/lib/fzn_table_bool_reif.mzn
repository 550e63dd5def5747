% Unlike the standard decomposition, this takes any number of variables, with domains of any size.
predicate fzn_table_bool_reif(array[int] of var bool: x, array[int, int] of bool: t, var bool: b) =
  let { int: shift = if length(t) = 0 then 0 else min(index_set_2of2(t)) - min(index_set(x)) endif } in
  b <-> exists(row in index_set_1of2(t))(forall(i in index_set(x))(x[i] = t[row, i + shift]));
