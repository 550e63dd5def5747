/**
 * Floats that are functions of integers, turned into integers by exact scaling. Each float becomes a whole number of
 * steps of a rational size, so the engine never sees a float. docs/minizinc.md states the tolerances.
 */
package dev.whittle.flatzinc.floats;
