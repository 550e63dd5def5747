predicate whittle_bin_packing_load(
  array[int] of var int: load, array[int] of var int: bin, array[int] of int: weight, int: first
);

predicate fzn_bin_packing_load(array[int] of var int: load, array[int] of var int: bin, array[int] of int: weight) =
    whittle_bin_packing_load(load, bin, weight, if length(load) = 0 then 1 else min(index_set(load)) endif);
