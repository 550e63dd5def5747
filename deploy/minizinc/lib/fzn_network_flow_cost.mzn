predicate whittle_network_flow(
  array[int] of int: from, array[int] of int: to, int: first, array[int] of int: balance,
  array[int] of var int: flow, array[int] of int: weight, var int: total_cost
);

predicate fzn_network_flow_cost(
  array[int, 1..2] of int: arcs, array[int] of int: balance, array[int] of int: weight, array[int] of var int: flow,
  var int: total_cost
) =
  whittle_network_flow(
    [arcs[a, 1] | a in index_set(flow)],
    [arcs[a, 2] | a in index_set(flow)],
    if length(balance) = 0 then 1 else min(index_set(balance)) endif,
    balance, flow, weight, total_cost
  );
