% MiniZinc 2.10's assume. If there is no solution, Whittle names the assumptions that conflict.
predicate fzn_assume(array[int] of var bool: b);
