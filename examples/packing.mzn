% A packing: twelve parcels go into as few crates of 100 kg as possible.
include "globals.mzn";

array[1..12] of int: weight = [70, 60, 50, 45, 40, 36, 33, 33, 30, 28, 25, 22];

array[1..12] of var 1..7: crate;
array[1..7] of var 0..100: load;
var int: used = max(crate);

constraint bin_packing_load(load, crate, weight);
constraint value_precede_chain([c | c in 1..7], crate); % crates are alike

solve :: int_search(crate, first_fail, indomain_min) minimize used;
output ["loads \(load)\ncrates \(used)\n"];
