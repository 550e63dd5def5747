/**
 * The coordinator's side of a solve: the nodes, the results and the checkpoint. These are plain classes for one actor.
 * {@link dev.whittle.cluster.coordinator.Coordinator} is told the time, so that a simulator can drive it too.
 */
package dev.whittle.cluster.coordinator;
