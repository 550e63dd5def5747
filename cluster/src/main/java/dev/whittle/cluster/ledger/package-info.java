/**
 * Dynamic load balancing, as the coordinator does it among nodes and a node among its workers: who holds which part of
 * the tree, who gets work next, and what is shared. These are plain classes for one actor. They are told the time, in
 * nanoseconds since the start, so that a simulator can drive them too.
 */
package dev.whittle.cluster.ledger;
