/** The commands and flags, defined once, and the reading of a command line. */
package dev.whittle.cli.options;
