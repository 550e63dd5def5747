/** Ledger, scheduling and actors, for one machine and for many. */
package dev.whittle.cluster;
