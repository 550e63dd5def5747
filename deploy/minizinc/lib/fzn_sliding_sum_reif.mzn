% The standard file of MiniZinc 2.6 misplaces its equivalence, and so leaves b free.
predicate fzn_sliding_sum_reif(int: low, int: up, int: seq, array[int] of var int: vs, var bool: b) =
  let { array[int] of var int: values = array1d(vs) } in
  b <-> forall(i in 1..length(vs) - seq + 1)(sum(j in i..i + seq - 1)(values[j]) in low..up);
