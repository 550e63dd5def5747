/** Benchmark campaigns and their reports. */
package dev.whittle.bench;
