package dev.whittle.cli.selectors;

import java.util.Map;

/**
 * A constraint as its user wrote it.
 *
 * @param name nothing if it has none
 * @param indices the value of each loop variable around it, the outermost first
 */
public record SourceConstraint(String file, long line, String name, Map<String, String> indices, String text) {}
