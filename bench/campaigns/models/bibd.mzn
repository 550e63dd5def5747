% A balanced incomplete block design: each two of v points share lambda blocks of size k. Rows and columns are
% ordered by a chain of Booleans, as in Example 1.3 of Schulte and Stuckey's paper on variable elimination.
int: v;
int: k;
int: lambda;
int: r = lambda * (v - 1) div (k - 1);
int: b = v * r div k;

array[1..v, 1..b] of var bool: member;

predicate follows(array[int] of var bool: high, array[int] of var bool: low, bool: may_equal) =
  let {
    int: n = length(high);
    array[1..n + 1] of var bool: ordered_from;
  } in ordered_from[1] /\ ordered_from[n + 1] = may_equal /\ forall(i in 1..n)(
    ordered_from[i] = (high[i] > low[i] \/ (high[i] = low[i] /\ ordered_from[i + 1])));

constraint forall(point in 1..v)(sum(member[point, ..]) = r);
constraint forall(block in 1..b)(sum(member[.., block]) = k);
constraint forall(p, q in 1..v where p < q)(sum(block in 1..b)(member[p, block] /\ member[q, block]) = lambda);
constraint forall(point in 2..v)(follows(member[point - 1, ..], member[point, ..], false));
constraint forall(block in 2..b)(follows(member[.., block - 1], member[.., block], true));

solve :: bool_search(array1d(member), input_order, indomain_min) satisfy;
