% Each window is a difference of two prefix sums (Brand et al., "Encodings of the Sequence Constraint", 2007).
% The standard file of MiniZinc 2.10 makes the whole model false if the array is empty.
predicate fzn_sliding_sum(int: low, int: up, int: window_size, array[int] of var int: xs) =
  let {
    array[int] of var int: values = array1d(xs);
    array[0..length(xs)] of var int: prefix;
  } in
  prefix[0] = 0 /\
  forall(i in 1..length(xs))(prefix[i] = prefix[i - 1] + values[i]) /\
  forall(i in window_size..length(xs))(
    prefix[i] - prefix[i - window_size] >= low /\ prefix[i] - prefix[i - window_size] <= up
  );
