/**
 * A standing cluster: the server actor, and its policy for the queue of jobs and their shares of the machines. The policy
 * is in plain classes that are told the time, so that a simulator can drive it too. Nothing here reads a model.
 */
package dev.whittle.cluster.server;
