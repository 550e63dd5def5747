% The standard library cannot reify subcircuit. This walks on from the last node that is not its own successor, which
% must first come round again after as many steps as there are such nodes.
predicate fzn_subcircuit_reif(array[int] of var int: xs, var bool: b) =
  if length(xs) = 0 then
    b
  else
    let {
      set of int: nodes = index_set(xs);
      int: first = min(nodes);
      array[nodes] of var nodes: next = array1d(nodes, [max(first, min(xs[i], max(nodes))) | i in nodes]);
      var 0..length(xs): size = sum(i in nodes)(next[i] != i);
      array[0..length(xs)] of var nodes: walk;
    } in
    walk[0] = first + max(i in nodes)((i - first) * (next[i] != i)) /\
    forall(step in 1..length(xs))(walk[step] = next[walk[step - 1]]) /\
    (b <-> forall(i in nodes)(xs[i] in nodes) /\
      forall(step in 1..length(xs))(step > size \/ (walk[step] = walk[0] <-> step = size)))
  endif;
