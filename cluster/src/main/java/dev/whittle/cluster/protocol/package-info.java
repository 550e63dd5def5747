/**
 * The messages of a solve. One protocol serves two levels: the coordinator commands its nodes, and a node its workers.
 * Each answers with reports, in which work is requested, split off and accounted for.
 */
package dev.whittle.cluster.protocol;
