% Squares in a square, none overlapping another.
int: side;
array[int] of int: size;
set of int: Square = index_set(size);

array[Square] of var 0..side: x;
array[Square] of var 0..side: y;

constraint forall(i in Square)(x[i] + size[i] <= side /\ y[i] + size[i] <= side);
constraint forall(i, j in Square where i < j)(
  x[i] + size[i] <= x[j] \/ x[j] + size[j] <= x[i] \/ y[i] + size[i] <= y[j] \/ y[j] + size[j] <= y[i]);
