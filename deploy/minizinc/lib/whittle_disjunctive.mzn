include "whittle_optional.mzn";

predicate whittle_disjunctive_opt(
  array[int] of var int: start, array[int] of var int: duration, array[int] of var bool: present, bool: strict
);

predicate whittle_disjunctive_tasks(array[int] of var opt int: start, array[int] of var int: duration, bool: strict) =
  let { array[int] of int: tasks = whittle_may_occur(start) } in
  forall(d in duration)(d >= 0) /\
  whittle_disjunctive_opt(
    [deopt(start[i]) | i in tasks], [duration[i] | i in tasks], [occurs(start[i]) | i in tasks], strict
  );
