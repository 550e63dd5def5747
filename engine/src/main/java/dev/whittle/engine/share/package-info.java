/**
 * Clause sharing after MallobSat (Schreiber and Sanders, 2024): rounds with a budget of literals, best clauses first, and
 * duplicates filtered. The same pool serves the members of a worker, the workers of a node and the nodes of a job.
 */
package dev.whittle.engine.share;
