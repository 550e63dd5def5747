/** A dual simplex for linear programs that are solved again and again after small changes. It knows nothing of the solver. */
package dev.whittle.engine.simplex;
