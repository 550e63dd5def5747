package dev.whittle.cluster.protocol;

/**
 * Where a node finds the node that it is to report to.
 *
 * @param token tells that node from a later one at the same address
 */
public record ParentAddress(String address, long token) {}
