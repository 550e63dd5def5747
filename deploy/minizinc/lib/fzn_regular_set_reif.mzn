% The standard library cannot reify regular. This follows the automaton's states, with 0 for a rejected word.
predicate fzn_regular_set_reif(
  array[int] of var int: xs, int: Q, set of int: S, array[int, int] of int: d, int: q0, set of int: F, var bool: b
) =
  let {
    array[int] of var int: word = array1d(xs);
    array[0..Q, 0..card(S)] of int: next = array2d(0..Q, 0..card(S),
      [if q = 0 \/ s = 0 then 0 else d[q, min(S) + s - 1] endif | q in 0..Q, s in 0..card(S)]);
    array[0..length(xs)] of var 0..Q: state;
  } in
  state[0] = q0 /\
  forall(i in 1..length(xs))(
    let { var 0..card(S): symbol = (word[i] in S) * (word[i] - min(S) + 1) } in
    state[i] = next[state[i - 1], symbol]
  ) /\
  (b <-> state[length(xs)] in F);
