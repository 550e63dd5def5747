/** The JSON in which runs travel and results are kept. */
package dev.whittle.bench.json;
