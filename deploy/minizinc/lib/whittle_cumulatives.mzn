predicate whittle_cumulatives(
  array[int] of var int: start, array[int] of var int: duration, array[int] of var int: resource,
  array[int] of var int: machine, array[int] of var bool: present, int: first_machine,
  array[int] of var int: bound, bool: upper
);

% A machine's load changes only when one of its tasks starts or ends, so those times are checked.
predicate whittle_cumulatives_reif(
  array[int] of var int: start, array[int] of var int: duration, array[int] of var int: resource,
  array[int] of var int: machine, array[int] of var bool: present, int: first_machine,
  array[int] of var int: bound, bool: upper, var bool: b
) =
  b <-> forall(j in index_set(start), time in [start[j], start[j] + duration[j]])(
    let {
      array[int] of var bool: running = [
        present[i] /\ machine[i] = machine[j] /\ start[i] <= time /\ time < start[i] + duration[i]
      | i in index_set(start)];
      var int: load = sum(i in index_set(start))(running[i] * resource[i]);
      var int: limit = bound[machine[j] - first_machine + 1];
    } in exists(running) -> if upper then load <= limit else load >= limit endif
  );
