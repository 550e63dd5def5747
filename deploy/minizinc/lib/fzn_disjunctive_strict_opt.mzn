include "whittle_disjunctive.mzn";

predicate fzn_disjunctive_strict_opt(array[int] of var opt int: start, array[int] of var int: duration) =
  whittle_disjunctive_tasks(start, duration, true);
