% Whittle has every integer and Boolean builtin. Set variables become Booleans.
include "nosets.mzn";
include "half_reification.mzn";
