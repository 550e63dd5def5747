/** Flows through a network, after Downing, Feydy and Stuckey, "Explaining flow-based propagation" (2012). */
package dev.whittle.engine.constraint.flow;
