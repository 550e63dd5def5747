% A schedule: a crew of four finishes eight tasks as early as it can.
include "globals.mzn";

set of int: Task = 1..8;
array[Task] of int: duration = [3, 5, 2, 4, 3, 6, 2, 4];
array[Task] of int: people = [2, 3, 1, 2, 2, 1, 3, 2];
array[1..7, 1..2] of Task: before = [| 1, 3 | 1, 4 | 2, 5 | 3, 6 | 4, 7 | 5, 7 | 6, 8 |];

array[Task] of var 0..30: start;
array[Task] of var int: end = [start[t] + duration[t] | t in Task];
var int: makespan = max(end);

constraint forall(p in index_set_1of2(before))(end[before[p, 1]] <= start[before[p, 2]]);
constraint cumulative(start, duration, people, 4);

solve minimize makespan;
output ["starts \(start)\nmakespan \(makespan)\n"];
