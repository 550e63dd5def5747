/**
 * Reliable, ordered messages of any size between a coordinator and its workers, with word of who joins and who is lost.
 * Nothing here knows what the messages mean, or how their segments travel.
 */
package dev.whittle.cluster.net;
