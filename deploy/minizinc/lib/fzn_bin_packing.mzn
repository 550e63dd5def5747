include "fzn_bin_packing_load.mzn";
include "fzn_cumulative.mzn";

% Where most bins stay empty, a load for each would cost in proportion to their number. A bin is a unit of time instead.
predicate whittle_sparse_bins(int: capacity, array[int] of var int: bin, array[int] of int: weight) =
  fzn_cumulative(array1d(bin), [1 | b in bin], array1d(weight), capacity);

predicate fzn_bin_packing(int: capacity, array[int] of var int: bin, array[int] of int: weight) =
  if length(bin) = 0 then
    true
  elseif not forall(b in bin)(has_bounds(b)) then
    whittle_sparse_bins(capacity, bin, weight)
  elseif ub_array(bin) - lb_array(bin) > 1000 + 4 * length(bin) then
    whittle_sparse_bins(capacity, bin, weight)
  else
    let {
      array[lb_array(bin)..ub_array(bin)] of var 0..capacity: load
    } in fzn_bin_packing_load(load, bin, weight)
  endif;
