% A roster: five nurses cover a week, and get as many of their wishes for a day off as they can.
include "globals.mzn";

int: Off = 1;
int: Day = 2;
int: Night = 3;
array[1..10, 1..2] of int: wishes = [| 1, 6 | 1, 7 | 2, 6 | 2, 7 | 3, 6 | 3, 1 | 4, 7 | 4, 3 | 5, 3 | 5, 4 |];
% The states are: rested, after a day, after one night, after two nights.
array[1..4, 1..3] of int: next = [| 1, 2, 3 | 1, 2, 3 | 1, 0, 4 | 1, 0, 0 |];

array[1..5, 1..7] of var Off..Night: shift;
var int: granted = sum(w in index_set_1of2(wishes))(shift[wishes[w, 1], wishes[w, 2]] = Off);

constraint forall(nurse in 1..5)(
  regular(shift[nurse, ..], 4, 3, next, 1, 1..4) /\ count(shift[nurse, ..], Off) in 2..3
);
constraint forall(day in 1..7)(global_cardinality(shift[.., day], [Day, Night], [2, 1], [3, 1]));

solve maximize granted;
output [concat(day in 1..7)(["-", "D", "N"][fix(shift[nurse, day])]) ++ "\n" | nurse in 1..5] ++ ["granted \(granted)\n"];
