include "fzn_disjunctive_opt.mzn";
include "fzn_disjunctive_strict_opt_decomp.mzn";

% Only a task without duration tells the strict form from the other.
predicate fzn_disjunctive_strict_opt(array[int] of var opt int: s, array[int] of var int: d) =
    if forall(i in index_set(d))(has_bounds(d[i]) /\ lb(d[i]) > 0) then
        fzn_disjunctive_opt(s, d)
    else
        fzn_disjunctive_strict_opt_decomp(s, d)
    endif;
