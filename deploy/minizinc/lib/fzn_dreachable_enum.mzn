include "whittle_graph.mzn";

% As in the standard file, on which models may count.
include "subgraph.mzn";

predicate fzn_dreachable(
  array[int] of int: from, array[int] of int: to,
  var int: root, array[int] of var bool: ns, array[int] of var bool: es
) = whittle_reachable(from, to, whittle_first_node(ns), true, ns, es, root);
