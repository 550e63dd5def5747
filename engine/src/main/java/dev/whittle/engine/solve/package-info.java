/** The way into the engine: a model compiled for a solve, from which each thread takes its explorer. */
package dev.whittle.engine.solve;
