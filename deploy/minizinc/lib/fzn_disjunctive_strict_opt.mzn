include "fzn_disjunctive_opt.mzn";
include "fzn_disjunctive_strict_opt_decomp.mzn";

% Only a task without duration tells the strict form from the other.
predicate fzn_disjunctive_strict_opt(array[int] of var opt int: start, array[int] of var int: duration) =
  if forall(i in index_set(duration))(has_bounds(duration[i]) /\ lb(duration[i]) > 0) then
    fzn_disjunctive_opt(start, duration)
  else
    fzn_disjunctive_strict_opt_decomp(start, duration)
  endif;
