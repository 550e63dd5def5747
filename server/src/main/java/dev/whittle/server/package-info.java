/** The server of a standing cluster: its jobs on disk and in memory, and the process that serves them. */
package dev.whittle.server;
