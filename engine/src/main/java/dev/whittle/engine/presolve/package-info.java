/** Presolve: from a model to a smaller or stronger one on the same variables, with a way back for solutions. */
package dev.whittle.engine.presolve;
