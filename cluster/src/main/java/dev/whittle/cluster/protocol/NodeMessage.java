package dev.whittle.cluster.protocol;

/** From a remote node to the coordinator. */
public sealed interface NodeMessage permits WorkReport, NodeStatus {}
