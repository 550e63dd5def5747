/**
 * Dynamic variable elimination, after Schulte and Stuckey, "Dynamic Variable Elimination during Propagation Solving".
 */
package dev.whittle.engine.eliminate;
