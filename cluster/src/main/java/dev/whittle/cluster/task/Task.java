package dev.whittle.cluster.task;

import java.util.List;

/**
 * A piece of work that needs no other.
 *
 * @param id unique in its farm
 * @param cores how many of one node's cores it takes
 * @param ability what a node's runner must offer to be given it
 */
public record Task(String id, int cores, String ability, byte[] description, List<Input> inputs) {}
