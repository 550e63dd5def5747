/** {@code whittle explain}: why a model has no solution, and what to drop. */
package dev.whittle.cli.explain;
