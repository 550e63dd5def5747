/** The small commands. */
package dev.whittle.cli.command;
