/** The {@code solve} command, and what it prints. */
package dev.whittle.cli.solve;
