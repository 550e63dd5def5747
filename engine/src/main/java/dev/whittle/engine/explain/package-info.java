/**
 * Solving under assumptions, and saying why a model has no solution: minimal unsatisfiable sets and smallest correction
 * sets, over constraints that selectors switch on and off.
 */
package dev.whittle.engine.explain;
