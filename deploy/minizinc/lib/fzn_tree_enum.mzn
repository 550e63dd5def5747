include "whittle_graph.mzn";

predicate fzn_tree(
  array[int] of int: from, array[int] of int: to,
  var int: root, array[int] of var bool: ns, array[int] of var bool: es
) = whittle_tree(from, to, whittle_first_node(ns), false, ns, es, root);
