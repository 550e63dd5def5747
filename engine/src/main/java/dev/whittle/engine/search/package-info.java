/** Depth-first search by copying and recomputation, and what the searches of one thread share. */
package dev.whittle.engine.search;
