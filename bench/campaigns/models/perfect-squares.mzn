% Squares that tile a square, and so fill each of its rows and columns.
include "apart.mzn";

predicate fills_every_line(array[Square] of var int: start) =
  forall(line in 0..side - 1)(sum(i in Square)(size[i] * (start[i] in line - size[i] + 1..line)) = side);

constraint fills_every_line(x) /\ fills_every_line(y);

solve :: seq_search([int_search(x, smallest, indomain_min), int_search(y, smallest, indomain_min)]) satisfy;
