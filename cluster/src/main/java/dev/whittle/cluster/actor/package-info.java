/**
 * The actors of a solve. Each owns the plain class of its name, gives it its mailbox and timer, and watches the level
 * below: coordinator, node, worker. The policy is in those classes, and the protocol in {@code protocol}.
 */
package dev.whittle.cluster.actor;
