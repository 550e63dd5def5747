/** The jobs that a server knows, as its clients see them. */
package dev.whittle.server.jobs;
