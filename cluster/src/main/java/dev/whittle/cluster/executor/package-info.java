/**
 * Executors: the JVMs in which a server's jobs run, so that a job that crashes or outgrows its memory fails alone. Each
 * serves one job at a time, as its coordinator or as one of its nodes. A machine starts its executors ahead of time, and
 * talks to them through their standard input and output.
 */
package dev.whittle.cluster.executor;
