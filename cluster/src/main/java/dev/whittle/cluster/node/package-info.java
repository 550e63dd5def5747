/**
 * One process's part in a solve: a node and its workers, as plain classes that are told the time in nanoseconds since
 * the start. Actors drive them, and so do a solve on one thread and the simulator.
 */
package dev.whittle.cluster.node;
