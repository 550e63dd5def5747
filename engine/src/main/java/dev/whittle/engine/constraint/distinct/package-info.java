/** Constraints that keep variables from taking the same value. */
package dev.whittle.engine.constraint.distinct;
