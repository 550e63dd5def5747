/** A linear relaxation within a learning search: a propagator that explains, its pool of rows, and branching on it. */
package dev.whittle.engine.lp;
