/**
 * The experiments of Schulte and Stuckey, "Dynamic Variable Elimination during Propagation Solving", rerun on Whittle,
 * and what elimination does to the states that travel between machines.
 */
package dev.whittle.bench.paper;
