predicate float_in(var float: x, float: l, float: u) = if l = u then x = l else x >= l /\ x <= u endif;

% A single value becomes an equation, from which Whittle can see that a domain such as {0.5, 1.25} is finite.
predicate float_dom(var float: x, array[int] of float: as) =
  exists (i in 1..length(as) div 2) (float_in(x, as[2 * i - 1], as[2 * i]));
