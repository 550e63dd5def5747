% n circles in a square, none overlapping another.
int: n;
int: side;
int: radius = 3;

array[1..n] of var radius..side - radius: x;
array[1..n] of var radius..side - radius: y;

function var int: square(var int: a) = a * a;

constraint forall(i in 2..n)(x[i - 1] <= x[i]);
constraint forall(i, j in 1..n where i < j)(square(x[i] - x[j]) + square(y[i] - y[j]) >= 4 * radius * radius);

solve :: int_search(x ++ y, input_order, indomain_split) satisfy;
