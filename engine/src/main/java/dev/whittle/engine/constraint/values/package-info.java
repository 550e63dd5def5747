/** What the global constraints on values have in common: sets of values as words, and clauses on values. */
package dev.whittle.engine.constraint.values;
