/** Drives the real ledger, scheduler, workshops, channels and codecs in simulated time, on a made-up tree. */
package dev.whittle.cluster.sim;
