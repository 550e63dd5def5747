/** Constraints that list their solutions, as the rows of a table or the words of an automaton. */
package dev.whittle.engine.constraint.extension;
