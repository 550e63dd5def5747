/**
 * The threads of one node. They pass regions to each other by reference, and together make one report to the
 * coordinator. Only {@link dev.whittle.cluster.crew.Crew} knows of real threads and the real time; times are nanoseconds
 * since the start of the solve.
 */
package dev.whittle.cluster.crew;
