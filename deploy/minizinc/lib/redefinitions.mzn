% Whittle has every integer and Boolean builtin. Set variables become Booleans.
include "nosets.mzn";

% Whittle reads the half-reified builtins, but does not ask for them. They save no work, and MiniZinc 2.6 uses them
% where an equivalence is needed, as in b <-> t = x div y with an optional t. This one is declared only because
% nosets.mzn would otherwise treat a constant set as a variable.
predicate set_in_imp(var int: x, set of int: s, var bool: b);

% The standard library cannot reify xorall and iffall.
predicate array_bool_xor_reif(array[int] of var bool: xs, var bool: b);
