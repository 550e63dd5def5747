/** A read-only live page on loopback, with the same facts as JSON and as Prometheus metrics. */
package dev.whittle.cli.dashboard;
