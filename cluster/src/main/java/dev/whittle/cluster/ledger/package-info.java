/**
 * The coordinator's side of a solve: who holds which part of the tree, who gets work next, and what has been
 * established. These are plain classes for one thread. They are told the time, in nanoseconds since the start, so that
 * a simulator can drive them as well as a cluster.
 */
package dev.whittle.cluster.ledger;
