/** JMH benchmarks of what search does at every node, and of what a handover adds. */
package dev.whittle.microbench;
