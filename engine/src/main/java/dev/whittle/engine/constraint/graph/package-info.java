/**
 * Tours through a graph that is given by each node's successor. The explanations follow Francis and Stuckey,
 * "Explaining circuit propagation" (2014).
 */
package dev.whittle.engine.constraint.graph;
