predicate whittle_inverse(array[int] of var int: f, int: f_offset, array[int] of var int: invf, int: invf_offset);

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
  if length(f) = 0 \/ length(invf) = 0 then
    length(f) = length(invf)
  else
    whittle_inverse(f, min(index_set(f)), invf, min(index_set(invf)))
  endif;
