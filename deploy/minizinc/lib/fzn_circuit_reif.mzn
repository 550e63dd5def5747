include "fzn_subcircuit_reif.mzn";

% The standard library cannot reify circuit, which is a subcircuit that leaves out no node.
predicate fzn_circuit_reif(array[int] of var int: xs, var bool: b) =
  let { var bool: one_cycle } in
  fzn_subcircuit_reif(xs, one_cycle) /\ (b <-> one_cycle /\ forall(i in index_set(xs))(xs[i] != i));
