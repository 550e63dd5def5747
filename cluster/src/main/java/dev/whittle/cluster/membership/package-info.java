/**
 * Actor systems, and the sessions between a coordinator and its worker processes in an Akka cluster. Solves and
 * campaigns share all of it: each is a {@link dev.whittle.cluster.membership.Service}, which is told who joins, and learns
 * by death watch who is lost.
 */
package dev.whittle.cluster.membership;
