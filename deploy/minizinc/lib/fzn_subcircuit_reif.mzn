% The standard library cannot reify subcircuit. This walks on from the last node that is not its own successor, which
% must first come round again after as many steps as there are such nodes.
predicate fzn_subcircuit_reif(array[int] of var int: x, var bool: b) =
  if length(x) = 0 then
    b
  else
    let {
      set of int: nodes = index_set(x);
      int: first = min(nodes);
      array[nodes] of var nodes: next = array1d(nodes, [max(first, min(x[i], max(nodes))) | i in nodes]);
      var 0..length(x): size = sum(i in nodes)(next[i] != i);
      array[0..length(x)] of var nodes: walk;
    } in
    walk[0] = first + max(i in nodes)((i - first) * (next[i] != i)) /\
    forall(step in 1..length(x))(walk[step] = next[walk[step - 1]]) /\
    (b <-> forall(i in nodes)(x[i] in nodes) /\
      forall(step in 1..length(x))(step > size \/ (walk[step] = walk[0] <-> step = size)))
  endif;
