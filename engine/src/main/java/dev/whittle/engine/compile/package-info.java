/** From a model to a network: rewriting, merging aliases, numbering variables and posting propagators. */
package dev.whittle.engine.compile;
