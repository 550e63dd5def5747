/** One run as a process of its own: its command, its cores, its limits, and what it prints. */
package dev.whittle.bench.process;
