include "fzn_cumulative.mzn";

predicate fzn_disjunctive_opt(array[int] of var opt int: s, array[int] of var int: d) =
    fzn_cumulative([deopt(s[i]) | i in index_set(s)], d, [bool2int(occurs(s[i])) | i in index_set(s)], 1);
