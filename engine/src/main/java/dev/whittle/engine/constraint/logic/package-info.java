/** Clauses, Boolean gates, and Booleans that stand for a statement about one variable. */
package dev.whittle.engine.constraint.logic;
