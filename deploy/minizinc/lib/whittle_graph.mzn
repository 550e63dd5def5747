% Constraints on a fixed graph, whose nodes are numbered from first. The standard library builds connected, steiner and
% the spanning trees on them.
predicate whittle_reachable(
  array[int] of int: from, array[int] of int: to, int: first, bool: directed,
  array[int] of var bool: ns, array[int] of var bool: es, var int: root
);
predicate whittle_tree(
  array[int] of int: from, array[int] of int: to, int: first, bool: directed,
  array[int] of var bool: ns, array[int] of var bool: es, var int: root
);
predicate whittle_path(
  array[int] of int: from, array[int] of int: to, int: first, bool: directed,
  array[int] of var bool: ns, array[int] of var bool: es, var int: source, var int: sink,
  array[int] of int: weight, var int: total_weight
);

function int: whittle_first_node(array[int] of var bool: ns) = if length(ns) = 0 then 1 else min(index_set(ns)) endif;
