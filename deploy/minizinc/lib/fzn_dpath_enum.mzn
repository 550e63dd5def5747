include "whittle_graph.mzn";

% As in the standard file, on which models may count.
include "subgraph.mzn";
include "tree.mzn";

predicate fzn_dpath(
  array[int] of int: from, array[int] of int: to,
  var int: source, var int: sink, array[int] of var bool: ns, array[int] of var bool: es
) = whittle_path(from, to, whittle_first_node(ns), true, ns, es, source, sink, [0 | e in index_set(es)], 0);
