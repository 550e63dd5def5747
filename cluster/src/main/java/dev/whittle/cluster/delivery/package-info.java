/**
 * Reliable, ordered messages of any size between two processes. Akka delivers at most once and in small frames, and its
 * own reliable delivery is not meant for production in 2.6. Nothing here knows what the messages mean, or how their
 * segments travel.
 */
package dev.whittle.cluster.delivery;
