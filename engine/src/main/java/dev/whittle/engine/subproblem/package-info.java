/**
 * Subproblems as models of their own: what a neighbourhood leaves open is trimmed, renumbered and solved apart,
 * so that a round of search pays for the neighbourhood and not for the model.
 */
package dev.whittle.engine.subproblem;
