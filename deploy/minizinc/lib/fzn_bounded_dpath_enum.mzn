include "whittle_graph.mzn";

% As in the standard file, on which models may count.
include "path.mzn";

predicate fzn_bounded_dpath(
  array[int] of int: from, array[int] of int: to, array[int] of int: w,
  var int: source, var int: sink, array[int] of var bool: ns, array[int] of var bool: es, var int: weight_bound
) = whittle_path(from, to, whittle_first_node(ns), true, ns, es, source, sink, w, weight_bound);
