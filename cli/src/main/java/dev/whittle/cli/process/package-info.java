/** What a command has of its process: streams, signals, the log, and where Whittle is installed. */
package dev.whittle.cli.process;
