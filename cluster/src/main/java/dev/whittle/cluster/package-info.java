/** Solves on one machine and on many, by coordinator, node and worker actors. */
package dev.whittle.cluster;
