/**
 * Sessions between a coordinator and its workers, in an Akka cluster. The actors only admit, carry and keep time: what
 * makes a session reliable is in {@code net}, and what it says is up to a service. No other package imports Akka.
 */
package dev.whittle.cluster.actor;
