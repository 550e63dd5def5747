% The indices of the values that may occur. Only those may be given to deopt: of a value that is known to be absent,
% it is an error in MiniZinc 2.6, and makes the whole model false in later versions.
function array[int] of int: whittle_may_occur(array[int] of var opt int: xs) =
  [i | i in index_set(xs) where not (is_fixed(absent(xs[i])) /\ fix(absent(xs[i])))];
