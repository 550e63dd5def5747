% n queens on an n by n board, none attacking another. q[i] is the row of the queen in column i.
include "alldifferent.mzn";

int: n;
array[1..n] of var 1..n: q;

constraint alldifferent(q);
constraint alldifferent(i in 1..n)(q[i] + i);
constraint alldifferent(i in 1..n)(q[i] - i);

solve :: int_search(q, first_fail, indomain_min) satisfy;

output [if fix(q[column]) = row then "Q" else "." endif ++ if column = n then "\n" else " " endif | row, column in 1..n];
