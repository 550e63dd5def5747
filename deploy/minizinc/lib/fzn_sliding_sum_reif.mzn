% The standard file of MiniZinc 2.6 misplaces its equivalence, and so leaves b free.
predicate fzn_sliding_sum_reif(int: low, int: up, int: window_size, array[int] of var int: xs, var bool: b) =
  let { array[int] of var int: values = array1d(xs) } in
  b <-> forall(i in 1..length(xs) - window_size + 1)(sum(j in i..i + window_size - 1)(values[j]) in low..up);
